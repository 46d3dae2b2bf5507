// Stands in for @std/assert where JSR cannot be reached. It holds only the
// assertions in use, each at least as strict as the real one.

import strict from "node:assert/strict";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(value: unknown, message?: string): asserts value {
  strict.ok(value, message ?? "Expected a truthy value");
}

export function assertEquals<T>(
  actual: T,
  expected: T,
  message?: string,
): void {
  strict.deepEqual(actual, expected, ...given(message));
}

export function assertNotEquals<T>(actual: T, expected: T): void {
  strict.notDeepEqual(actual, expected);
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
): asserts actual is T {
  strict.equal(actual, expected);
}

export function assertInstanceOf<T>(
  actual: unknown,
  type: ErrorClass<T>,
): asserts actual is T {
  assert(actual instanceof type, `Expected an instance of ${type.name}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  strict.match(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(
    actual.includes(expected),
    `Expected "${actual}" to hold "${expected}"`,
  );
}

export function assertThrows(f: () => unknown): unknown;
export function assertThrows<E extends Error>(
  f: () => unknown,
  type: ErrorClass<E>,
  messageIncludes?: string,
): E;
export function assertThrows(
  f: () => unknown,
  type?: ErrorClass<Error>,
  messageIncludes?: string,
): unknown {
  try {
    f();
  } catch (thrown) {
    return checkThrown(thrown, type, messageIncludes);
  }
  strict.fail("Expected the function to throw");
}

export function assertRejects(f: () => PromiseLike<unknown>): Promise<unknown>;
export function assertRejects<E extends Error>(
  f: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  messageIncludes?: string,
): Promise<E>;
export async function assertRejects(
  f: () => PromiseLike<unknown>,
  type?: ErrorClass<Error>,
  messageIncludes?: string,
): Promise<unknown> {
  // Outside the `try`: a function that throws has not rejected.
  const promise = f();
  try {
    await promise;
  } catch (thrown) {
    return checkThrown(thrown, type, messageIncludes);
  }
  strict.fail("Expected the function to reject");
}

function checkThrown(
  thrown: unknown,
  type?: ErrorClass<Error>,
  messageIncludes = "",
): unknown {
  if (type) {
    assert(thrown instanceof type, `Expected a ${type.name}, got ${thrown}`);
    assertStringIncludes(thrown.message, messageIncludes);
  }
  return thrown;
}

function given(message?: string): [] | [string] {
  return message === undefined ? [] : [message];
}
