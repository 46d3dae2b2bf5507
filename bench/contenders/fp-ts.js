import State from "fp-ts/lib/State.js";
import { warmChains } from "../warm_up.js";
import { inputs } from "../work.js";

// State has no failure, and recurses on the call stack: 1,000 rounds just fit.
export async function state() {
  const { flatMap, get, of, put } = State;
  await warmChains({
    ok: of,
    err: put,
    map: (s, f) => State.map(f)(s),
    andThen: (s, f) => flatMap(s, (x) => f(x ?? {})),
    end: (s) => s(0),
  });
  const loop = (i) =>
    flatMap(
      get(),
      (total) =>
        i === inputs.length
          ? of(total)
          : flatMap(put(total + inputs[i]), () => loop(i + 1)),
    );
  return () => State.evaluate(0)(loop(0));
}
