// deno.json is the source of truth, and package.json has to agree with it.

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { projectPath } from "../support/process.ts";

function read(path: string) {
  return JSON.parse(readFileSync(projectPath(path), "utf8"));
}

const deno = read("deno.json");
const npm = read("package.json");
const lock = read("package-lock.json");

describe("package.json", () => {
  it("has the name, version and licence of deno.json, as its lock file does", () => {
    for (const key of ["name", "version", "license"]) {
      assertEquals([npm[key], lock.packages[""][key]], [deno[key], deno[key]]);
    }
  });

  it("has the subpaths of deno.json, each with both builds of its module", () => {
    const expected = Object.entries<string>(deno.exports).map((
      [subpath, path],
    ) => {
      const file = path.replace(/^\.\/(.*)\.ts$/, "$1.js");
      return [subpath, {
        import: `./dist/esm/${file}`,
        require: `./dist/cjs/${file}`,
      }];
    });
    assertEquals(npm.exports, Object.fromEntries(expected));
    assertEquals(npm.main, npm.exports["."].require);
  });

  it("makes a git install download no binary and run no other package's script", () => {
    const heavy = Object.entries<Record<string, unknown>>(lock.packages)
      .filter(([, entry]) => entry["os"] || entry["hasInstallScript"]);
    assertEquals(heavy.map(([path]) => path), []);
  });
});
