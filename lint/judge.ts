// Copyright 2026 the upshot authors. MIT licence.

// What the rule asks about an expression. `by_type.ts` and `by_syntax.ts` answer.

import type { Node } from "./ast.ts";

/** What must not be dropped. A `"promise"` is one of a Result. */
export type Kind = "Result" | "promise" | "AsyncResult" | "Eval";

/** Each answer is `undefined` where the value may be dropped, or is not known. */
export interface Judge {
  /** What an expression gives. */
  value(expression: Node): Kind | undefined;
  /** What the first argument of this call of `forEach` returns in vain. */
  callback(call: Node): Kind | undefined;
}

/** The kind of a promise of a value of this kind. */
export function promised(kind: Kind | undefined): Kind | undefined {
  return kind && (kind === "Eval" ? kind : "promise");
}
