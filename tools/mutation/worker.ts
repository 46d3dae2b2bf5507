// Answers runner.mjs: a request is a line of JSON on stdin, and a message back
// is a line that starts with "@@".

import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import { LIBRARY_FILES, LINT_FILES, reload, SPAWNS, testsOf } from "./suite.ts";

interface Request {
  mutant?: string;
  lint: boolean;
  testFilter?: string[];
  hitLimit?: number;
}

/** What the dry run learns of a test. */
interface Known {
  id: string;
  file: string;
  ms: number;
}

/** What the instrumented code reads and writes. */
interface Instruments {
  activeMutant?: string | undefined;
  currentTestId?: string;
  hitCount?: number;
  hitLimit?: number | undefined;
  mutantCoverage?: unknown;
}

const KNOWN = "known_tests.json";
const LOAD_LIMIT = 60_000;

let known: Known[] | undefined;
/** The tests that killed lately. Neighbouring mutants tend to share a killer. */
let killers: Known[] = [];
let strays: unknown[] = [];

// A rejection fails the test, unless the test is listening for it.
process.on("unhandledRejection", (error) => {
  if (process.listenerCount("unhandledRejection") === 1) strays.push(error);
});
process.on("uncaughtException", (error) => strays.push(error));

function send(message: object): void {
  console.log(`@@${JSON.stringify(message)}`);
}

/** Blocks, so that nothing a mutant left behind runs between requests. */
function receive(): Request | undefined {
  const buffer = new Uint8Array(2 ** 16);
  const decoder = new TextDecoder();
  let line = "";
  while (!line.endsWith("\n")) {
    const length = Deno.stdin.readSync(buffer);
    if (length === null) return undefined;
    line += decoder.decode(buffer.subarray(0, length), { stream: true });
  }
  return JSON.parse(line);
}

function instrument(instruments: Instruments): Instruments {
  Reflect.set(globalThis, "__stryker__", instruments);
  return instruments;
}

/** Runs `step`, and gives what went wrong, if anything. */
async function failureOf(step: () => unknown): Promise<string | undefined> {
  strays = [];
  try {
    await step();
  } catch (thrown) {
    strays.unshift(thrown);
  }
  await setImmediate();
  if (!strays.length) return undefined;
  return Deno.inspect(strays[0], { depth: 1 }).slice(0, 500);
}

async function dryRun(): Promise<object> {
  const instruments = instrument({});
  reload("mod.ts", "lint.ts");
  const tests = [];
  known = [];
  for (const file of [...LIBRARY_FILES, ...LINT_FILES]) {
    // What runs while a file loads may matter to any test in it.
    instruments.currentTestId = file;
    tests.push({ id: file, name: file, status: 0, timeSpentMs: 0 });
    for (const { id, run } of testsOf(file)) {
      instruments.currentTestId = id;
      // The plugin remembers its tables and the files that it has parsed, so
      // only the first test to need one would seem to reach that code.
      if (LINT_FILES.includes(file)) reload("lint.ts");
      const start = performance.now();
      const failureMessage = await failureOf(run);
      const ms = performance.now() - start;
      if (strays[0] === SPAWNS) continue;
      known.push({ id, file, ms });
      const status = failureMessage === undefined ? 0 : 1;
      tests.push({ id, name: id, status, failureMessage, timeSpentMs: ms });
    }
  }
  writeFileSync(KNOWN, JSON.stringify(known.sort((a, b) => a.ms - b.ms)));
  const { mutantCoverage } = instruments;
  return { result: { status: "complete", tests, mutantCoverage } };
}

function runTest({ id, file, ms }: Known): Promise<string | undefined> {
  return failureOf(() => {
    send({ limit: LOAD_LIMIT });
    const test = testsOf(file).find((test) => test.id === id);
    if (!test) throw new Error(`Cannot find the test ${id}`);
    // The first test of the lint rule in a process also warms up the compiler.
    send({ limit: (LINT_FILES.includes(file) ? 8000 : 2000) + 10 * ms });
    return test.run();
  });
}

async function mutantRun(request: Request): Promise<object> {
  const { mutant, lint, testFilter, hitLimit } = request;
  known ??= JSON.parse(readFileSync(KNOWN, "utf8")) as Known[];
  const entry = lint ? "lint.ts" : "mod.ts";
  const wanted = new Set(testFilter ?? (lint ? LINT_FILES : LIBRARY_FILES));
  const chosen = [...new Set([...killers, ...known])]
    .filter(({ id, file }) => wanted.has(id) || wanted.has(file));

  const instruments = instrument({
    activeMutant: mutant,
    hitCount: 0,
    hitLimit,
  });
  send({ limit: LOAD_LIMIT });
  let failureMessage = await failureOf(() => reload(entry));
  let nrOfTests = 0;
  while (failureMessage === undefined && nrOfTests < chosen.length) {
    failureMessage = await runTest(chosen[nrOfTests++]!);
  }
  if (failureMessage === undefined) {
    return { result: { status: "survived", nrOfTests } };
  }
  const endless = instruments.hitCount! > (hitLimit ?? Infinity);
  instruments.activeMutant = undefined;

  // A kill counts only if the same test passes here without the mutant.
  instrument({});
  reload(entry);
  await setImmediate();
  const killer = chosen[nrOfTests - 1];
  const unfit = killer && await runTest(killer);
  if (unfit) return { unfit };

  if (killer) killers = [...new Set([killer, ...killers])].slice(0, 8);
  const killedBy = killer ? [killer.id] : [];
  return {
    result: endless
      ? { status: "timeout", reason: "The mutant ran without end" }
      : { status: "killed", killedBy, failureMessage, nrOfTests },
  };
}

for (let request; (request = receive());) {
  const run = request.mutant === undefined ? dryRun() : mutantRun(request);
  send(await run.catch((error) => ({ unfit: Deno.inspect(error) })));
}
