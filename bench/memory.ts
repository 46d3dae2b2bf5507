// The heap that a Result holds, and how time and memory grow with the input.

import { installLibrary, printTable, runScript } from "./harness.ts";

installLibrary();

printTable(
  ["Bytes of heap for each Result", "Deno", "Node"],
  ["@upshot/result", "neverthrow"].map((library) => [
    library,
    ...["Deno", "Node"].map((runtime) =>
      runScript<number>(runtime, "heap.js", library)
    ),
  ]),
);

printTable(
  [
    "On Node",
    "ns for each of 100,000",
    "of 1,000,000",
    "Live MB at 100,000",
    "at 1,000,000",
  ],
  ["collect", "Eval", "Iter", "Stream"].map((work) => {
    const runs = ["100000", "1000000"].map((size) =>
      runScript<{ nanoseconds: number; bytes: number }>(
        "Node",
        "grow.js",
        work,
        size,
      )
    );
    return [
      work,
      ...runs.map(({ nanoseconds }) => nanoseconds.toFixed(0)),
      ...runs.map(({ bytes }) => (Math.max(0, bytes) / 1e6).toFixed(1)),
    ];
  }),
);
