// The calculator's parser. Its context is the input that is left; `attempt`
// puts that back when an alternative does not fit.

import { Context, Eval, Ok, type Result } from "@upshot/result";
import { type Token, tokenize } from "./tokens.ts";

export type Expression =
  | { type: "number"; token: Token }
  | { type: "variable"; token: Token }
  | { type: "negate"; operand: Expression }
  | { type: "binary"; token: Token; left: Expression; right: Expression };

/** An expression, and the variable that it is stored in if it follows `let`. */
export type Statement = { name?: string; value: Expression };

export type SyntaxFault = { kind: "syntax"; token: Token; expected: string };

type Parser<T> = Eval<T, SyntaxFault, Token>;

// ## Combinators

/** The next token, left in the input. Each token links to the one after it. */
const peek = Context.get<Token>();

/** The next token, taken from the input. The end is never used up. */
const pop = Eval.from((token: Token) => [token.next ?? token, Ok(token)]);

/** Takes a token of one of these types, or fails. */
function take(expected: string, ...types: Token["type"][]): Parser<Token> {
  return pop.andThen((token) =>
    types.includes(token.type)
      ? Eval.return(token)
      : Eval.throw({ kind: "syntax", token, expected })
  );
}

/**
 * The first parser that fits. One that fails past its first token did fit, and
 * has found a fault: trying the others would only hide where it is.
 */
function oneOf<T>(...parsers: Parser<T>[]): Parser<T> {
  return parsers.reduceRight((otherwise, parser) =>
    parser.attempt((fault) =>
      // `attempt` has backtracked, so this is the token that `parser` began at.
      peek.andThen((start) =>
        fault.token === start ? otherwise : Eval.throw(fault)
      )
    )
  );
}

/** As many as there are, which may be none. */
function many<T>(parser: Parser<T>): Parser<T[]> {
  const next = oneOf<T | undefined>(parser, Eval.return(undefined));
  return Eval.lazy(() => {
    const items: T[] = [];
    const more = (item: T | undefined): Parser<T[]> => {
      if (item === undefined) return Eval.return(items);
      items.push(item);
      return next.andThen(more);
    };
    return next.andThen(more);
  });
}

/** Operands with operators between them, grouped from the left. */
function chain(
  operand: Parser<Expression>,
  ...operators: Token["type"][]
): Parser<Expression> {
  const operator = take("an operator", ...operators);
  const link = Eval.map2(
    operator,
    operand,
    (token, right) => ({ token, right }),
  );
  return Eval.map2(
    operand,
    many(link),
    (first, links) =>
      links.reduce<Expression>(
        (left, { token, right }) => ({ type: "binary", token, left, right }),
        first,
      ),
  );
}

// ## The grammar

const OPERAND = 'a number, a name or "("';
const closing = take('an operator or ")"', ")");

const operand: Parser<Expression> = oneOf<Expression>(
  take(OPERAND, "number").map((token) => ({ type: "number", token })),
  take(OPERAND, "name").map((token) => ({ type: "variable", token })),
  // `andThen` puts off the use of a rule that is not defined yet.
  take(OPERAND, "(").andThen(() => Eval.map2(sum, closing, (inner) => inner)),
  take(OPERAND, "-").andThen(() => operand)
    .map((operand) => ({ type: "negate", operand })),
);
const product = chain(operand, "*", "/");
const sum = chain(product, "+", "-");

const binding = Eval.gen(function* () {
  yield* take('"let"', "let");
  const name = yield* take("a name", "name");
  yield* take('"="', "=");
  return Ok({ name: name.text, value: yield* sum });
});
const statement = oneOf<Statement>(binding, sum.map((value) => ({ value })));
const separators = many(take('";"', "separator"));
const ending = take(
  "an operator or the end of the statement",
  "separator",
  "end",
);

/** A whole program, from its first token. */
export const program: Parser<Statement[]> = Eval.gen(function* () {
  const statements: Statement[] = [];
  yield* separators;
  do {
    statements.push(yield* statement);
    yield* ending;
    yield* separators;
  } while ((yield* peek).type !== "end");
  return Ok(statements);
});

/** The statements of `source`, of which there is at least one. */
export function parse(source: string): Result<Statement[], SyntaxFault> {
  return program.run(tokenize(source));
}
