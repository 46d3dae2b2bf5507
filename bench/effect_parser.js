// The parser of examples/calculator/parser.ts, rule for rule, on Effect. The
// input is in one shared Ref, which spares Effect the look-up of a service.

import { Effect, Ref } from "effect";

const { fail, flatMap, map, succeed, zipWith } = Effect;
const input = Ref.makeUnsafe(undefined);

const peek = Ref.get(input);
const pop = Ref.modify(input, (token) => [token, token.next ?? token]);

const take = (expected, ...types) =>
  flatMap(
    pop,
    (token) =>
      types.includes(token.type)
        ? succeed(token)
        : fail({ kind: "syntax", token, expected }),
  );

const oneOf = (...parsers) =>
  parsers.reduceRight((otherwise, parser) =>
    flatMap(
      peek,
      (start) =>
        Effect.catch(parser, (fault) =>
          fault.token === start
            ? flatMap(Ref.set(input, start), () =>
              otherwise)
            : fail(fault)),
    )
  );

function many(parser) {
  const next = oneOf(parser, succeed(undefined));
  return Effect.suspend(() => {
    const items = [];
    const more = (item) => {
      if (item === undefined) return succeed(items);
      items.push(item);
      return flatMap(next, more);
    };
    return flatMap(next, more);
  });
}

function chain(operand, ...operators) {
  const link = zipWith(
    take("an operator", ...operators),
    operand,
    (token, right) => ({ token, right }),
  );
  return zipWith(
    operand,
    many(link),
    (first, links) =>
      links.reduce(
        (left, { token, right }) => ({ type: "binary", token, left, right }),
        first,
      ),
  );
}

const OPERAND = 'a number, a name or "("';
const closing = take('an operator or ")"', ")");
const operand = oneOf(
  map(take(OPERAND, "number"), (token) => ({ type: "number", token })),
  map(take(OPERAND, "name"), (token) => ({ type: "variable", token })),
  flatMap(take(OPERAND, "("), () => zipWith(sum, closing, (inner) => inner)),
  map(
    flatMap(take(OPERAND, "-"), () => operand),
    (operand) => ({ type: "negate", operand }),
  ),
);
const sum = chain(chain(operand, "*", "/"), "+", "-");

const binding = Effect.gen(function* () {
  yield* take('"let"', "let");
  const name = yield* take("a name", "name");
  yield* take('"="', "=");
  return { name: name.text, value: yield* sum };
});
const statement = oneOf(binding, map(sum, (value) => ({ value })));
const separators = many(take('";"', "separator"));
const ending = take(
  "an operator or the end of the statement",
  "separator",
  "end",
);

const program = Effect.result(Effect.gen(function* () {
  const statements = [];
  yield* separators;
  do {
    statements.push(yield* statement);
    yield* ending;
    yield* separators;
  } while ((yield* peek).type !== "end");
  return statements;
}));

export const parseOnEffect = (tokens) =>
  Effect.runSync(flatMap(Ref.set(input, tokens), () => program));
