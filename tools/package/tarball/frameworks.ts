import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  fixture,
  NAME,
  NODE,
  NODE_20,
  once,
  run,
  runJson,
  tool,
  write,
} from "../support.ts";
import { project } from "./project.ts";

const folder = once(() => {
  const folder = project({ tools: ["chai", "vitest"] });
  for (const name of ["pairs.cjs", "expect.cjs", "assertions.mjs"]) {
    write(folder, { [name]: fixture(name) });
  }
  write(folder, {
    "jest.config.json": '{ "testRegex": "jest.test.cjs", "transform": {} }',
    "jest.test.cjs": `require("./expect.cjs")(require("${NAME}"), it, expect);`,
    "vitest.test.js": `import * as library from "${NAME}";
      import { expect, it } from "vitest";
      import define from "./expect.cjs";
      define(library, it, expect);`,
  });
  return folder;
});

const RUNNERS = {
  Jest: [tool(".bin/jest"), "--json", "--cacheDirectory=cache"],
  Vitest: [
    tool(".bin/vitest"),
    "run",
    "vitest.test.js",
    "--reporter=default",
    "--reporter=json",
  ],
};

describe("Results and Options compare by variant and payload", () => {
  for (const [name, runner] of Object.entries(RUNNERS)) {
    it(`under ${name}, in toMatchObject too`, () => {
      const path = join(folder(), `${name}.json`);
      run(folder(), [NODE, ...runner, `--outputFile=${path}`]);
      const report = JSON.parse(readFileSync(path, "utf8"));
      assertEquals([report.numPassedTests, report.numTotalTests], [7, 7]);
    });
  }

  for (const name of ["Chai", "node:assert"]) {
    it(`under ${name}`, () => {
      for (const node of [NODE_20, NODE]) {
        assertEquals(runJson(folder(), [node, "assertions.mjs", name]), []);
      }
    });
  }
});
