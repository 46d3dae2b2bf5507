import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { projectPath } from "../support/process.ts";

const read = (path: string) => readFileSync(projectPath(path), "utf8");
const modulesIn = (folder: string) =>
  readdirSync(projectPath(folder)).filter((name) => name.endsWith(".ts")).map((
    name,
  ) => posix.join(folder, name));

/** What a module imports, by path from the root if the import is relative. */
function importsOf(module: string) {
  const { statements } = ts.createSourceFile(
    module,
    read(module),
    ts.ScriptTarget.Latest,
  );
  const paths = statements
    .flatMap((node) => (node as ts.ExportDeclaration).moduleSpecifier ?? [])
    .map((specifier) => (specifier as ts.StringLiteral).text)
    .map((fileName) =>
      fileName.startsWith(".")
        ? posix.join(posix.dirname(module), fileName)
        : fileName
    );
  return [...new Set(paths)].sort();
}

describe("the import table in CONTRIBUTING.md", () => {
  it("lists each module at the root, and exactly what it imports", () => {
    const rows = read("CONTRIBUTING.md").matchAll(
      /^\| `(\w+\.ts)` +\|[^|]*\|([^|]*)\|/gm,
    );
    const table = [...rows].map(([, module, cell]) => [
      module,
      [...cell!.matchAll(/`(\w+)`/g)].map(([, name]) => `${name}.ts`).sort(),
    ]);
    const actual = modulesIn(".").map((module) => [
      module,
      importsOf(module).filter((path) =>
        !(module === "lint.ts" && path.startsWith("lint/"))
      ),
    ]);
    assertEquals(Object.fromEntries(actual), Object.fromEntries(table));
  });

  it("keeps the lint plugin's folder to itself", () => {
    assertEquals(
      modulesIn("lint").flatMap(importsOf).filter((path) =>
        !path.startsWith("lint/")
      ),
      [],
    );
  });
});
