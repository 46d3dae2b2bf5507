import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  compile,
  COMPILERS,
  fixture,
  NAME,
  NODE,
  run,
  write,
} from "../support.ts";
import { project } from "./project.ts";

describe("the ESM and CJS builds, loaded together", () => {
  for (const version of COMPILERS) {
    it(`take each other's values, and types on TypeScript ${version}`, () => {
      const folder = project({ root: ["@types/node"] });
      write(folder, {
        "main.mts": fixture("two_copies.ts"),
        "other.cts": `export * from "${NAME}";`,
      });
      compile(folder, version, ["*.mts", "*.cts"], {
        types: ["node"],
        skipLibCheck: true,
      });
      assertEquals(run(folder, [NODE, "main.mjs"]).stdout, "agreed\n");
    });
  }
});
