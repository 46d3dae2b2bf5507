// The whole gate. It runs every step, even after one fails, and ends with the
// number of tests and checks that passed and failed.
//
// With --jsr the tests use the real @std packages, which needs JSR.

import { basename } from "node:path";
import { checkCoverage } from "./coverage.ts";

const jsr = Deno.args.includes("--jsr");
const importMap = jsr ? [] : ["--import-map", "tests/support/import_map.json"];
const scratch = await Deno.makeTempDir();
const total = { passed: 0, failed: 0 };
const failures: string[] = [];

function files(folder: string, ending: string): string[] {
  return [...Deno.readDirSync(folder)]
    .filter(({ name }) => name.endsWith(ending))
    .map(({ name }) => `${folder}/${name}`).sort();
}

async function spawn([program, ...args]: string[]): Promise<boolean> {
  const path = program === "deno" ? Deno.execPath() : program!;
  return (await new Deno.Command(path, { args }).spawn().status).success;
}

/** A step that counts as one. */
async function check(
  title: string,
  step: string[] | (() => Promise<boolean>),
): Promise<void> {
  console.log(`\n== ${title}`);
  const passed = await (Array.isArray(step) ? spawn(step) : step());
  total[passed ? "passed" : "failed"]++;
  if (!passed) failures.push(title);
}

/** A `deno test` run, of which each test counts as one. */
async function tests(title: string, command: string[]): Promise<void> {
  console.log(`\n== ${title}`);
  const report = `${scratch}/${basename(title)}.xml`;
  const succeeded = await spawn([
    ...command,
    "--reporter=dot",
    `--junit-path=${report}`,
  ]);
  const { passed, failed } = count(
    await Deno.readTextFile(report).catch(() => ""),
  );
  // A run can also fail outside any test: in the type checker, for one.
  const broken = failed || (succeeded && passed ? 0 : 1);
  total.passed += passed;
  total.failed += broken;
  if (broken) failures.push(title);
}

/** Counts the tests of a JUnit report, but not the groups that hold them. */
function count(xml: string): typeof total {
  const cases = xml.split("<testcase ").slice(1)
    .map((text) => ({ text, name: /^name="([^"]*)"/.exec(text)![1]! }));
  const groups = new Set(
    cases.map(({ name }) =>
      name.replace(/ &gt; (?!.* &gt; ).*|^(?!.* &gt; ).*/, "")
    ),
  );
  const run = cases.filter(({ name, text }) =>
    !groups.has(name) && !text.includes("<skipped")
  );
  const failed =
    run.filter(({ text }) => /<(failure|error)\b/.test(text)).length;
  return { passed: run.length - failed, failed };
}

const { exports } = JSON.parse(await Deno.readTextFile("deno.json"));
const entryPoints = Object.values<string>(exports);
const denoTest = ["deno", "test", "-A", ...importMap];
const coverage = [`--coverage=${scratch}/coverage`, "--coverage-raw-data-only"];

await check("format", ["deno", "fmt", "--check"]);
await check("lint", ["deno", "lint"]);
await check("lint by type", ["deno", "run", "-A", "tools/lint/self.ts"]);
await check("types", [
  "deno",
  "check",
  ...importMap,
  ...entryPoints,
  "examples/",
  "bench/speed.ts",
  "bench/memory.ts",
  "bench/size.ts",
  "bench/types.ts",
  "scripts/gate.ts",
]);
await check("doc comments", ["deno", "doc", "--lint", ...entryPoints]);
await check("JSR package", ["deno", "publish", "--dry-run", "--allow-dirty"]);
await tests("tests", [
  ...(jsr ? [...denoTest, "tests/"] : ["npm", "test", "--"]),
  ...coverage,
]);
await tests("examples in doc comments and the manual", [
  ...denoTest,
  "--doc",
  ...entryPoints,
  ...files(".", ".md"),
  ...files("docs", ".md"),
]);
await tests("lint hosts", [...denoTest, "tools/lint/", ...coverage]);
await check("coverage", () => checkCoverage(`${scratch}/coverage`));
await check("bundle sizes", ["deno", "run", "-A", "bench/size.ts"]);
await tests("packages", [...denoTest, "tools/package/"]);

await Deno.remove(scratch, { recursive: true });
if (failures.length) console.log(`\nFailed: ${failures.join("; ")}`);
console.log(`\n${total.passed} passed, ${total.failed} failed`);
Deno.exitCode = total.failed ? 1 : 0;
