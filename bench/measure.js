// Measures one library at one piece of work: measure.js LIBRARY WORK SEED.
// Prints the answer, and the median nanoseconds for a round.

import process from "node:process";
import { do_not_optimize, measure } from "mitata";

const [library, work] = process.argv.slice(2);
const round = await (await import(`./contenders/${library}.js`))[work]();

const first = round();
const answer = await first;
const sample = first instanceof Promise
  ? async () => do_not_optimize(await round())
  : () => do_not_optimize(round());

// One round to a sample. The first pass only lets the compiler settle, and a
// forced collection after it would make V8 throw that compiled code away.
const options = { min_cpu_time: 150e6, batch_threshold: 0, gc: false };
await measure(sample, options);
const { p50 } = await measure(sample, options);
console.log(JSON.stringify({ answer, nanoseconds: p50 }));
