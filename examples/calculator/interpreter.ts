// The calculator's interpreter. Its context is the variables. It recurses as
// deeply as the expression nests, which on Eval costs no call stack.

import { Context, Err, Eval, Ok, type Result } from "@upshot/result";
import type { Expression, Statement } from "./parser.ts";
import type { Token } from "./tokens.ts";

export type RunFault = {
  kind: "unknown-variable" | "division-by-zero" | "overflow";
  token: Token;
};

type Variables = Map<string, number>;

const variables = Context.of<Variables>();

// A function that calls itself needs its type written out.
const evaluate: (expression: Expression) => Eval<number, RunFault, Variables> =
  Eval.fn(function* (expression) {
    if (expression.type === "negate") {
      return Ok(-(yield* evaluate(expression.operand)));
    }
    const { token } = expression;
    if (expression.type === "number") return finite(Number(token.text), token);
    if (expression.type === "variable") {
      const value = yield* variables.select((all) => all.get(token.text));
      return Eval.fromNullable(value, { kind: "unknown-variable", token });
    }

    const left = yield* evaluate(expression.left);
    const right = yield* evaluate(expression.right);
    if (token.type === "+") return finite(left + right, token);
    if (token.type === "-") return finite(left - right, token);
    if (token.type === "*") return finite(left * right, token);
    if (right === 0) return Err({ kind: "division-by-zero", token });
    return finite(left / right, token);
  });

function finite(value: number, token: Token): Result<number, RunFault> {
  return Number.isFinite(value) ? Ok(value) : Err({ kind: "overflow", token });
}

const perform = Eval.fn(function* ({ name, value }: Statement) {
  const number = yield* evaluate(value);
  // Nothing here backtracks, so the Map can be changed in place, not copied.
  if (name) yield* variables.update((all) => all.set(name, number));
  return Ok(number);
});

/** The value of the last statement. */
export function interpret(statements: Statement[]): Result<number, RunFault> {
  return Eval.traverse(statements, perform)
    .map((values) => values.at(-1)!)
    .run(new Map());
}
