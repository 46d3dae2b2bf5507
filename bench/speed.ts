// Times the library beside its peers.
//
//   speed.ts [--rounds=7] [--runtimes=Deno,Node,Bun] [--rows=chain,iter]

import { parseArgs } from "node:util";
import {
  installLibrary,
  median,
  printTable,
  runScript,
  RUNTIMES,
} from "./harness.ts";

/** A file in contenders/, and the function in it. */
type Entry = `${string}:${string}`;

interface Row {
  title: string;
  /** How many operations a round does. */
  size: number;
  ours: Entry;
  peers: Entry[];
  /** Shown beside the peers, but no part of the ratio. */
  baselines?: Entry[];
}

const doing = (work: string, ...libraries: string[]): Entry[] =>
  libraries.map((library): Entry => `${library}:${work}`);
const INLINE = doing(
  "inline",
  "neverthrow",
  "better-result",
  "typescript-result",
  "effect",
);

const ROWS: Record<string, Row> = {
  chain: {
    title: "Four-step chain",
    size: 1000,
    ours: "upshot:chain",
    peers: doing(
      "chain",
      "neverthrow",
      "better-result",
      "true-myth",
      "oxide.ts",
      "effect",
    ),
    baselines: ["built-in:plainObjects", "built-in:throwing"],
  },
  fn: {
    title: "Three `yield*` in `Result.fn`",
    size: 1000,
    ours: "upshot:hoisted",
    peers: INLINE,
    baselines: ["built-in:earlyReturns"],
  },
  hoisted: {
    title: "The same, peers' generators hoisted",
    size: 1000,
    ours: "upshot:hoisted",
    peers: doing("hoisted", "neverthrow", "typescript-result"),
  },
  gen: {
    title: "The same in an inline `Result.gen`",
    size: 1000,
    ours: "upshot:inline",
    peers: INLINE,
  },
  collect: {
    title: "`collect` of 10,000, for each item",
    size: 50_000,
    ours: "upshot:collect",
    peers: doing(
      "collect",
      "neverthrow",
      "better-result",
      "true-myth",
      "oxide.ts",
      "typescript-result",
      "effect",
    ),
  },
  async: {
    title: "Four-step async chain",
    size: 1000,
    ours: "upshot:asyncChain",
    peers: doing("asyncChain", "neverthrow", "true-myth", "typescript-result"),
    baselines: ["built-in:bareAwait"],
  },
  state: {
    title: "Eval: get, set, recurse",
    size: 1000,
    ours: "upshot:state",
    peers: doing("state", "effect", "fp-ts"),
  },
  parser: {
    title: "Eval: the calculator's parser",
    size: 50,
    ours: "upshot:parser",
    peers: ["effect:parser"],
  },
  iter: {
    title: "Iter: map, filter, map, fold",
    size: 1000,
    ours: "upshot:iter",
    peers: [
      "built-in:iteratorHelpers",
      "built-in:arrayMethods",
      ...doing("iter", "iterare", "iter-ops"),
    ],
    baselines: ["built-in:loop"],
  },
  stream: {
    title: "Stream: map, 8 at a time",
    size: 1000,
    ours: "upshot:stream",
    peers: [
      "p-map:stream",
      "p-map:streamToArray",
      "streaming-iterables:stream",
      "built-in:readableMap",
    ],
  },
};

/** For the entries that their library's name does not describe. */
const LABELS: Record<Entry, string> = {
  "built-in:plainObjects": "plain objects",
  "built-in:throwing": "`throw`",
  "built-in:earlyReturns": "early returns",
  "built-in:bareAwait": "bare `await`",
  "built-in:iteratorHelpers": "iterator helpers",
  "built-in:arrayMethods": "array methods",
  "built-in:loop": "a loop",
  "built-in:readableMap": "`Readable.map`",
  "p-map:stream": "p-map's `pMapIterable`",
  "p-map:streamToArray": "p-map's `pMap`",
};

const { values: options } = parseArgs({
  args: Deno.args,
  options: {
    rounds: { type: "string", default: "7" },
    runtimes: { type: "string", default: Object.keys(RUNTIMES).join() },
    rows: { type: "string", default: Object.keys(ROWS).join() },
  },
});

function chosen(list: string, known: object): string[] {
  const unknown = list.split(",").find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return list.split(",");
  throw new Error(
    `Cannot measure "${unknown}": expected one of ${
      Object.keys(known).join(", ")
    }`,
  );
}

const rows = chosen(options.rows, ROWS).map((name) => ROWS[name]!);
const runtimes = chosen(options.runtimes, RUNTIMES);
const entriesOf = (
  row: Row,
): Entry[] => [row.ours, ...row.peers, ...row.baselines ?? []];

/** Nanoseconds for each operation, one figure for each round, by runtime and entry. */
const times = new Map<string, number[]>();
const timesOf = (runtime: string, entry: Entry): number[] =>
  times.get(runtime + entry)!;

installLibrary();
for (let round = 0; round < Number(options.rounds); round++) {
  console.error(`Round ${round + 1} of ${options.rounds}`);
  for (const runtime of runtimes) {
    const answers = new Map<Entry, number>();
    for (const row of rows) {
      // Neighbours in time share the machine's noise; the order turns each round.
      for (
        const entry of round % 2 ? entriesOf(row).reverse() : entriesOf(row)
      ) {
        if (answers.has(entry)) continue;
        const { answer, nanoseconds } = runScript<
          { answer: number; nanoseconds: number }
        >(
          runtime,
          "measure.js",
          ...entry.split(":"),
          String(round + 1),
        );
        answers.set(entry, answer);
        times.set(runtime + entry, [
          ...timesOf(runtime, entry) ?? [],
          nanoseconds / row.size,
        ]);
      }
      const wrong = entriesOf(row).find((entry) =>
        answers.get(entry) !== answers.get(row.ours)
      );
      if (wrong) {
        throw new Error(
          `Cannot compare ${wrong} with ${row.ours}: their answers differ`,
        );
      }
    }
  }
}

const short = (n: number): string =>
  Number(n.toPrecision(n < 10 ? 2 : 3)).toLocaleString("en");

function labelOf(entry: Entry): string {
  return LABELS[entry] ?? entry.split(":")[0]!;
}

function ratio(runtime: string, row: Row): string {
  const typical = (entry: Entry): number => median(timesOf(runtime, entry));
  const best = row.peers.reduce((a, b) => typical(a) <= typical(b) ? a : b);
  const ratios = timesOf(runtime, best).map((time, round) =>
    time / timesOf(runtime, row.ours)[round]!
  );
  return `${short(median(ratios))} (${short(Math.min(...ratios))}–${
    short(Math.max(...ratios))
  })`;
}

printTable(
  ["Best peer's time ÷ ours", ...runtimes],
  rows.map((
    row,
  ) => [row.title, ...runtimes.map((runtime) => ratio(runtime, row))]),
);
printTable(
  ["Nanoseconds", "Contender", ...runtimes],
  rows.flatMap((row) =>
    entriesOf(row).map((entry, index) => [
      index ? "" : row.title,
      labelOf(entry),
      ...runtimes.map((runtime) => short(median(timesOf(runtime, entry)))),
    ])
  ),
);
