// Values and callbacks that the tests of every module need.

/** The options of every property test, so that a failure can be repeated. */
export const SEEDED = { seed: 20_261_221, numRuns: 300 };

/** Values that a careless library would lose, unwrap or take for "nothing". */
export const PAYLOADS: unknown[] = [
  undefined,
  null,
  0,
  "",
  false,
  NaN,
  Promise.resolve(1),
  { then: notCalled },
];

/** A callback that proves short-circuiting. */
export function notCalled(): never {
  throw new Error("This callback must not be called");
}

/** Passes a value where its type is wrong, as untyped code can. */
export function untyped(value: unknown): never {
  return value as never;
}
