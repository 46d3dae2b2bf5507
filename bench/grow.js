// Runs one piece of work at one size: grow.js WORK SIZE. Prints the median
// nanoseconds for each item, and the bytes of live heap that it has added by the
// time of the last item.

import process from "node:process";
import { Context, Eval, Iter, Ok, Result, Stream } from "@upshot/result";

const size = Number(process.argv[3]);
const indexes = Iter.rangeUntil(0, size);

// Each calls `see` with every index, in order.
const work = {
  collect: (see) => Result.collect(indexes.map((i) => Ok(see(i)))),
  Eval(see) {
    const { get, set } = Context.of();
    const loop = get().andThen((i) =>
      i === size ? Eval.return() : set(see(i) + 1).andThen(() => loop)
    );
    return loop.run(0);
  },
  Iter: (see) => indexes.map(see).filter((i) => i % 2).count(),
  Stream: (see) =>
    Stream.from(indexes).map((i) => Promise.resolve(see(i)), { concurrency: 8 })
      .fold(0, (n) => n + 1),
}[process.argv[2]];

function used() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const times = [];
for (let run = 0; run < 15; run++) {
  const start = performance.now();
  await work((i) => i);
  times.push((performance.now() - start) * 1e6 / size);
}

let bytes = -used();
await work((i) => {
  if (i === size - 1) bytes += used();
  return i;
});
console.log(
  JSON.stringify({ nanoseconds: times.sort((a, b) => a - b)[7], bytes }),
);
