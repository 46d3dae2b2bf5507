import { Err, Ok, Result } from "oxide.ts";
import { warmChains, warmCollect } from "../warm_up.js";
import { each, fails, fault, grow, lists, shift } from "../work.js";

const check = (n) => fails(n) ? Err(fault(n)) : Ok(n);

export async function chain() {
  await warmChains({ ok: Ok, err: Err, end: (r) => r.unwrapOr(0) });
  return each((n) =>
    check(n).map(grow).andThen(check).map(shift).andThen(check).unwrapOr(0)
  );
}

export function collect() {
  warmCollect({ ok: Ok, err: Err, collect: (list) => Result.all(...list) });
  return each(
    (list) => Result.all(...list).unwrapOr([0]).at(-1),
    lists(Ok, Err),
  );
}
