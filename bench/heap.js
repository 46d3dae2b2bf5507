// Prints the bytes of heap that one Result of a library holds: heap.js LIBRARY.

import process from "node:process";

const library = await import(process.argv[2]);
const ok = library.ok ?? library.Ok;
const results = new Array(1_000_000).fill(null);

function used() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const before = used();
for (let i = 0; i < results.length; i++) results[i] = ok(i);
console.log(Math.round((used() - before) / results.length));
