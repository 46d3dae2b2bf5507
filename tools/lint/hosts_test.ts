// The cases in the real linters, each set up by the manual's own snippet.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { RESULT } from "./cases.ts";
import { temporaryFolder, write } from "./folder.ts";
import {
  fromEslint,
  itAgrees,
  reportAt,
  type Sample,
  writeCases,
} from "./project.ts";
import {
  COMPILER_OPTIONS,
  EXPORTS,
  type Message,
  MODULES,
  ROOT,
  TOOLS,
} from "./typed.ts";

const TSC = join(TOOLS, "typescript/bin/tsc");
const project = temporaryFolder();
const samples = writeCases(project);
const paths = samples.map(({ path }) => path);

/** Runs a program in the project, checks its exit code, and gives its output. */
function run(status: number, program: string, ...args: string[]): string {
  const done = spawnSync(program, args, {
    cwd: project,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    timeout: 300_000,
  });
  assertEquals(
    done.status,
    status,
    `${done.error ?? done.stdout + done.stderr}`,
  );
  return done.stdout;
}

/** The first code block under a heading of the manual. */
function snippet(heading: string): string {
  const page = readFileSync(join(ROOT, "docs/lint.md"), "utf8");
  const block = page.split(`# ${heading}\n`)[1]?.match(/^```.*\n([^]*?)^```/m);
  assert(block, `The manual has no code under "${heading}"`);
  return block[1]!;
}

/** Compiles the library into the project's `node_modules`, as ESM and as CJS. */
function installLibrary(): void {
  const folder = join(project, "node_modules/@upshot/result");
  for (const type of ["module", "commonjs"]) {
    for (const name of MODULES) {
      write(folder, `${type}/${name}`, readFileSync(join(ROOT, name), "utf8"));
    }
    write(folder, `${type}/package.json`, JSON.stringify({ type }));
    const compilerOptions = {
      target: "es2022",
      lib: ["es2022", "dom"],
      module: "nodenext",
      types: [],
      strict: true,
      declaration: true,
      rewriteRelativeImportExtensions: true,
      outDir: "out",
    };
    const config = JSON.stringify({ compilerOptions, files: MODULES });
    run(0, "node", TSC, "-p", write(folder, `${type}/tsconfig.json`, config));
  }
  const exports = Object.fromEntries(EXPORTS.map(([subpath, file]) => {
    const built = `out/${file.slice(2, -3)}.js`;
    return [subpath, {
      import: `./module/${built}`,
      require: `./commonjs/${built}`,
    }];
  }));
  write(
    folder,
    "package.json",
    JSON.stringify({ name: "@upshot/result", exports }),
  );
  for (const name of ["eslint", "typescript-eslint"]) {
    symlinkSync(
      join(TOOLS, name),
      join(project, "node_modules", name),
      "junction",
    );
  }
}

installLibrary();
write(project, "package.json", `{ "type": "module" }`);
write(
  project,
  "tsconfig.json",
  JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["src"] }),
);

/** Runs a linter once, when its first test needs it. */
function once<T>(lint: () => T): () => T {
  let found: T | undefined;
  return () => found ??= lint();
}

function eslintWith(name: string, config: string) {
  const files = once((): { filePath: string; messages: Message[] }[] =>
    JSON.parse(run(
      1,
      "node",
      join(TOOLS, "eslint/bin/eslint.js"),
      "--format=json",
      `--config=${write(project, name, config)}`,
      ...paths,
    ))
  );
  return ({ path, source }: Sample) =>
    files().find(({ filePath }) => filePath === path)!.messages
      .map((found) => fromEslint(source, found));
}

/** The report for a range that is counted in bytes. */
function fromBytes(
  source: string,
  start: number,
  end: number,
  message: string,
) {
  const bytes = new TextEncoder().encode(source);
  const offset = (n: number) =>
    new TextDecoder().decode(bytes.slice(0, n)).length;
  return reportAt(source, [offset(start), offset(end)], message);
}

describe("ESLint with types", () => {
  itAgrees(samples, "type", eslintWith("eslint.config.js", snippet("ESLint")));
});

describe("ESLint without types, from a CommonJS config", () => {
  itAgrees(
    samples,
    "syntax",
    eslintWith("eslint.config.cjs", snippet("ESLint without types")),
  );
});

describe("oxlint", () => {
  interface Diagnostic {
    code: string;
    filename: string;
    message: string;
    labels: [{ span: { offset: number; length: number } }];
  }
  const oxlint = (...args: string[]) => {
    write(project, ".oxlintrc.json", snippet("oxlint"));
    return ["node", join(TOOLS, "oxlint/bin/oxlint"), ...args] as const;
  };
  const diagnostics = once((): Diagnostic[] =>
    JSON.parse(run(1, ...oxlint("--format=json", ...paths))).diagnostics
  );
  itAgrees(samples, "syntax", ({ path, source }) =>
    diagnostics()
      .filter(({ code }) => code === "upshot(must-use-result)")
      .filter(({ filename }) => join(project, filename) === path)
      .map(({ message, labels: [{ span: { offset, length } }] }) =>
        fromBytes(source, offset, offset + length, message)
      ));

  it("applies void only when asked for suggestions", () => {
    const code = `import { Err } from "@upshot/result";\nErr(1);\n`;
    const path = write(project, "fix.ts", code);
    run(1, ...oxlint("--fix", path));
    assertEquals(readFileSync(path, "utf8"), code);
    run(0, ...oxlint("--fix-suggestions", path));
    assertStringIncludes(readFileSync(path, "utf8"), "\nvoid Err(1);\n");
  });
});

describe("deno lint", () => {
  interface Diagnostic {
    code: string;
    filename: string;
    message: string;
    range: Record<"start" | "end", { bytePos: number }>;
  }
  const diagnostics = once((): Diagnostic[] => {
    // With `links`, the `jsr:` specifier stands for this checkout.
    const config = { ...JSON.parse(snippet("deno lint")), links: [ROOT] };
    write(project, "deno.json", JSON.stringify(config));
    return JSON.parse(run(1, Deno.execPath(), "lint", "--json", ...paths))
      .diagnostics;
  });
  itAgrees(samples, "syntax", ({ path, source }) =>
    diagnostics()
      .filter(({ code }) => code === "upshot/must-use-result")
      .filter(({ filename }) => fileURLToPath(filename) === path)
      .map(({ message, range: { start, end } }) =>
        fromBytes(source, start.bytePos, end.bytePos, message)
      ));
});

describe("the plugin's type", () => {
  it("fits ESLint's, from ESM and from CJS", () => {
    const use = `
      import type { ESLint, Linter } from "eslint";
      import { defineConfig } from "eslint/config";
      import tseslint from "typescript-eslint";
      import upshot from "@upshot/result/lint";
      const plugin: ESLint.Plugin = upshot;
      const config: Linter.Config = upshot.configs.recommended;
      defineConfig(upshot.configs.recommended);
      tseslint.config(upshot.configs.recommended, { plugins: { upshot } });`;
    const files = ["use.mts", "use.cts"].map((name) =>
      write(project, name, use)
    );
    const flags =
      "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext";
    assertEquals(run(0, "node", TSC, ...flags.split(" "), ...files), "");
  });
});

describe("self.ts", () => {
  it("fails on a Result that only types show to be dropped", () => {
    const path = write(
      project,
      "dropped.ts",
      `import { Err } from "@upshot/result";\n[Err(1)].pop();`,
    );
    const { status, stdout, stderr } = spawnSync(
      Deno.execPath(),
      ["run", "--quiet", "-A", join(ROOT, "tools/lint/self.ts"), path],
      { cwd: project, encoding: "utf8", timeout: 120_000 },
    );
    assertEquals([status, stdout, stderr], [
      1,
      "Files linted: 1; problems: 1\n",
      `dropped.ts:2:1: ${RESULT}\n`,
    ]);
  });
});
