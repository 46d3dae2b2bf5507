// Holds the table in docs/install.md to its word.

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { relative } from "node:path";
import { projectPath } from "../../tests/support/process.ts";
import {
  compile,
  COMPILERS,
  ENTRIES,
  fixture,
  NEED_HOST_TYPES,
  publishedModules,
  read,
  runSamples,
  RUNTIMES,
  scratch,
  write,
} from "./support.ts";

const NOTICE = "// Copyright 2026 the upshot authors. MIT licence.\n";
const OPTIONS = { allowImportingTsExtensions: true, noEmit: true };

/** The files in the module's row, with "above" and a folder spelt out. */
function listed(module: string): string[] {
  const rows = read("docs/install.md").split("\n")
    .filter((line) => /^\| `\w+\.ts`/.test(line));
  const at = rows.findIndex((row) => row.startsWith(`| \`${module}.ts\``));
  assert(at >= 0, `The manual has no row for ${module}.ts`);
  const text = rows.slice(rows[at]!.includes("above") ? 0 : at, at + 1).join();
  const names = [...text.matchAll(/`([^`]+)`/g)].flatMap(([, name]) =>
    name!.endsWith("/")
      ? publishedModules().filter((file) => file.startsWith(name!))
      : name!
  );
  return [...new Set(names)];
}

/** A new folder with these files of the checkout. */
function paste(files: string[]): string {
  const folder = scratch();
  write(folder, { "package.json": '{ "type": "module" }' });
  for (const file of files) write(folder, { [file]: read(file) });
  return folder;
}

/** The module's sample, importing the pasted files. */
function sample(module: string): string {
  return ENTRIES.reduce(
    (text, entry) =>
      text.replace(`"${entry.specifier}"`, `"./${entry.module}.ts"`),
    fixture(`samples/${module}.ts`),
  );
}

describe("pasting", () => {
  for (const { module } of ENTRIES) {
    it(`${module}.ts needs just the files that the manual lists`, () => {
      const files = listed(module);
      const folder = paste(files);
      write(folder, { "sample.ts": sample(module) });

      const used = compile(folder, "newest", ["sample.ts"], {
        ...OPTIONS,
        lib: NEED_HOST_TYPES.includes(module) ? ["es2022", "dom"] : ["es2022"],
        listFiles: true,
      }).split("\n").filter((path) => path.startsWith(folder));
      assertEquals(
        used.map((path) => relative(folder, path)).sort(),
        [...files, "sample.ts"].sort(),
      );
      // Node 20 cannot strip types.
      for (const name of ["current Node", "Bun", "Deno"] as const) {
        runSamples(folder, RUNTIMES[name], ["sample.ts"]);
      }
    });
  }

  for (const version of COMPILERS) {
    it(`every file compiles on TypeScript ${version}, with the DOM's or Node's types`, () => {
      const folder = paste(publishedModules());
      const options = { ...OPTIONS, skipLibCheck: true };
      compile(folder, version, ["**/*.ts"], options);
      compile(folder, version, ["**/*.ts"], {
        ...options,
        lib: ["es2022"],
        types: ["node"],
        typeRoots: [projectPath("node_modules/@types")],
      });
    });
  }

  it("every file starts with the licence notice", () => {
    assertEquals(
      publishedModules().filter((file) => !read(file).startsWith(NOTICE)),
      [],
    );
  });
});
