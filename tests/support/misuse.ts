import { assertEquals, assertThrows } from "@std/assert";

/** Asserts that `f` throws a `TypeError` with exactly this message. */
export function assertMisuse(f: () => unknown, message: string): void {
  assertEquals(assertThrows(f, TypeError).message, message);
}
