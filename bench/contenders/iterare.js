import { iterate } from "iterare";
import { warmPipelines } from "../warm_up.js";
import { add, grow, inputs, keep, shift } from "../work.js";

export async function iter() {
  await warmPipelines((items, f, p, g, h) =>
    iterate(items).map(f).filter(p).map(g).reduce(h, 0)
  );
  return () => iterate(inputs).map(grow).filter(keep).map(shift).reduce(add, 0);
}
