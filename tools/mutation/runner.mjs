// A test runner for Stryker. It hands each run to worker.ts in a Deno process,
// which lives until a mutant hangs it or leaves it unfit for the next.

import { spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

class Runner {
  #worker;

  capabilities() {
    return { reloadEnvironment: true };
  }

  async dryRun() {
    const { result, ended, unfit } = await this.#ask({});
    return result ?? { status: "error", errorMessage: unfit ?? ended };
  }

  async mutantRun({ activeMutant, sandboxFileName, testFilter, hitLimit }) {
    const { result, ended, unfit } = await this.#ask({
      mutant: activeMutant.id,
      lint: /[\\/]lint([\\/]\w+)?\.ts$/.test(sandboxFileName),
      testFilter,
      hitLimit,
    });
    if (result) return result;
    const wasNew = this.#worker.runs === 1;
    this.dispose();
    if (unfit && !wasNew) return this.mutantRun(...arguments);
    if (unfit) return { status: "error", errorMessage: unfit };
    // Deno ends when memory runs out, or when nothing can settle an `await`.
    return { status: "timeout", reason: ended ?? "A test ran out of time" };
  }

  dispose() {
    this.#worker?.child.kill("SIGKILL");
    this.#worker = undefined;
  }

  #ask(request) {
    const worker = this.#worker ??= start();
    worker.runs++;
    let timer;
    return new Promise((answer) => {
      worker.hear = (message) => {
        clearTimeout(timer);
        if (message.limit) timer = setTimeout(answer, message.limit, {});
        else answer(message);
      };
      worker.child.stdin.write(JSON.stringify(request) + "\n");
    });
  }
}

function start() {
  // `Deno.lint.runPlugin` exists only under `deno test`.
  const child = spawn("deno", [
    "test",
    "--allow-all",
    "--no-check",
    `--config=${path("../../deno.json")}`,
    "--v8-flags=--max-old-space-size=1500",
    path("worker.ts"),
  ], {
    env: { ...process.env, NO_COLOR: "1", TMPDIR: mkdtempSync(resolve("tmp")) },
  });
  const worker = { child, runs: 0, hear() {} };
  let output = "";
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => {
      if (line.startsWith("@@")) worker.hear(JSON.parse(line.slice(2)));
      else output = `${output}${line}\n`.slice(-2000);
    });
  }
  child.stdin.on("error", () => {}); // "close" reports it.
  child.on("close", () => worker.hear({ ended: `Deno ended: ${output}` }));
  return worker;
}

export const strykerPlugins = [
  { kind: "TestRunner", name: "deno", injectableClass: Runner },
];
