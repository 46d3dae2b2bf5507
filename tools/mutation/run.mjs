// Runs Stryker on a copy of the published modules, and writes its reports to
// reports/mutation/. Arguments narrow it: `result.ts lint/parser.ts:10-40`.

import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { install } from "../../scripts/install.mjs";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

install("tools/lint");
install("tools/mutation");
const { Stryker } = await import("@stryker-mutator/core");

const chosen = process.argv.slice(2);
const temporary = mkdtempSync(join(tmpdir(), "upshot-mutation-"));
process.on("exit", () => rmSync(temporary, { recursive: true, force: true }));
process.chdir(temporary);

for (const name of ["deno.json", "lint", "scripts", "tests", "tools/lint"]) {
  cpSync(path(`../../${name}`), name, {
    recursive: true,
    filter: (source) => !source.endsWith("node_modules"),
  });
}
for (const name of readdirSync(path("../.."))) {
  if (!name.endsWith(".ts")) continue;
  // Stryker fails on a quoted method name, and takes the same one in brackets.
  const source = readFileSync(path(`../../${name}`), "utf8");
  writeFileSync(name, source.replace(/^( +(?:get )?)(".+?")\(/gm, "$1[$2]("));
}

await new Stryker({
  mutate: chosen.length ? chosen : ["*.ts", "lint/*.ts"],
  plugins: [path("runner.mjs")],
  testRunner: "deno",
  coverageAnalysis: "perTest",
  buildCommand: `node ${path("compile.mjs").replaceAll(" ", "\\ ")}`,
  disableTypeChecks: false,
  concurrency: 2,
  // Only a last resort: the runner gives each test a limit of its own.
  timeoutMS: 120_000,
  reporters: ["progress-append-only", "clear-text", "html", "json"],
  clearTextReporter: { reportMutants: false, reportTests: false },
  htmlReporter: { fileName: path("../../reports/mutation/index.html") },
  jsonReporter: { fileName: path("../../reports/mutation/report.json") },
  thresholds: { high: 90, low: 90, break: 90 },
}).runMutationTest();
