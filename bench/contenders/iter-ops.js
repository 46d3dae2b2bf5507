import { filter, map, pipeSync, reduce } from "iter-ops";
import { warmPipelines } from "../warm_up.js";
import { add, grow, inputs, keep, shift } from "../work.js";

export async function iter() {
  await warmPipelines((items, f, p, g, h) =>
    pipeSync(items, map(f), filter(p), map(g), reduce(h, 0)).first
  );
  return () =>
    pipeSync(inputs, map(grow), filter(keep), map(shift), reduce(add, 0)).first;
}
