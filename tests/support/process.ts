// Runs the project's scripts as processes, on the runtime that runs the tests.

import { spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

/** The full path of a file, from the project's root. */
export function projectPath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** The program and arguments that run a `.ts` script of the project. */
export function command(
  script: string,
  args: string[] = [],
): [string, string[]] {
  // Outside Deno the suite runs from a copy compiled to JavaScript.
  const path = projectPath(script.replace(/\.ts$/, import.meta.url.slice(-3)));
  const flags = "deno" in process.versions
    ? ["run", "--quiet", "--allow-all", "--v8-flags=--expose-gc"]
    : ["--expose-gc"];
  return [process.execPath, [...flags, path, ...args]];
}

/** Runs a `.ts` script of the project to its end. */
export function run(
  script: string,
  args: string[] = [],
  input: string | Uint8Array = "",
): { status: number | null; stdout: string; stderr: string } {
  const { status, stdout, stderr, error } = spawnSync(
    ...command(script, args),
    {
      input,
      encoding: "utf8",
      env: { ...process.env, NO_COLOR: "1" },
      maxBuffer: 2 ** 26,
      timeout: 120_000,
    },
  );
  if (error) throw error;
  return { status, stdout, stderr };
}
