// Bundles the library and two peers, and fails if a bundle is over its budget.

import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { MODULES, printTable, ROOT } from "./harness.ts";

const esbuild = createRequire(join(MODULES, "/"))("esbuild");

const BUNDLES: [title: string, entry: string, budget?: number][] = [
  ["`Ok` and `Err`", 'export { Ok, Err } from "../mod.ts"', 1980],
  ["neverthrow's `ok` and `err`", 'export { ok, err } from "neverthrow"'],
  ["All of `result.ts`", 'export * from "../result.ts"', 3100],
  ["All of better-result", 'export * from "better-result"'],
  // The aim is 10 KB. Until it is met, this budget keeps the size from growing.
  ["All of `mod.ts`", 'export * from "../mod.ts"', 15_800],
];

const rows = [];
for (const [title, contents, budget] of BUNDLES) {
  const { outputFiles } = await esbuild.build({
    stdin: { contents, resolveDir: join(ROOT, "bench") },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  rows.push([
    title,
    bytes.toLocaleString("en"),
    budget?.toLocaleString("en") ?? "",
  ]);
  if (budget && bytes > budget) {
    console.error(`${title} is ${bytes - budget} bytes over its budget`);
    Deno.exitCode = 1;
  }
}
await esbuild.stop();
printTable(["Bundle", "Bytes, minified and gzipped", "Budget"], rows);
