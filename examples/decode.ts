// Reads text as editors and shells save it: UTF-8 or UTF-16, marked or not.

import { Err, Ok, Result } from "@upshot/result/result";

/** Text that starts with an ASCII character gives UTF-16 away even with no mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (second === 0 || (first === 0xff && second === 0xfe)) return "utf-16le";
  if (first === 0 || (first === 0xfe && second === 0xff)) return "utf-16be";
  return "utf-8";
}

/** The text without its byte-order mark. It fails where it would have to guess. */
export function decode(
  bytes: Uint8Array,
): Result<string, { kind: "encoding" }> {
  const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
  return Result.try(() => decoder.decode(bytes))
    .andThen((text) => text.includes("\0") ? Err("zero bytes") : Ok(text))
    .replaceErr({ kind: "encoding" });
}
