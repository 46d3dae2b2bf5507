// Copyright 2026 the upshot authors. MIT licence.

// Finds and reads the file that a relative import names.

import type { Node } from "./ast.ts";
import { parse } from "./parser.ts";

/** An imported file. */
export interface Module {
  readonly path: string;
  readonly text: string;
  readonly program: Node;
}

/** What Deno, Bun and Node from 20.16 have as the global `process`. */
interface Process {
  getBuiltinModule(id: "node:fs"): {
    readFileSync(path: string, encoding: "utf8"): string;
  };
  getBuiltinModule(id: "node:path"): { resolve(...parts: string[]): string };
}

// Kept from one linted file to the next. An editor runs for days, so an entry
// holds only while the file's text is the same.
const parsed = new Map<string, Module>();

/** The module that `importer` gets for `specifier`, if that is relative and can be read. */
export function readModule(
  specifier: string,
  importer: string,
): Module | undefined {
  if (!/^\.\.?(\/|$)/.test(specifier)) return undefined;
  const { process } = globalThis as unknown as { process: Process };
  for (const candidate of candidates(specifier)) {
    try {
      const path = process.getBuiltinModule("node:path")
        .resolve(importer, "..", candidate);
      const text = process.getBuiltinModule("node:fs")
        .readFileSync(path, "utf8");
      if (parsed.get(path)?.text !== text) {
        parsed.set(path, { path, text, program: parse(text) });
      }
      return parsed.get(path);
    } catch {
      // No such file, no access to files, or no sense in the text: an import
      // that cannot be followed is a miss, and must not stop the linter.
    }
  }
  return undefined;
}

/** The files that a specifier may mean, in TypeScript's order. */
function candidates(specifier: string): string[] {
  if (/\.[cm]?tsx?$/.test(specifier)) return [specifier];
  const script = /\.([cm]?)jsx?$/;
  if (script.test(specifier)) {
    return [".$1ts", ".tsx", ".d.$1ts", "$&"]
      .map((ending) => specifier.replace(script, ending));
  }
  return [`${specifier}.js`, `${specifier}/index.js`].flatMap(candidates);
}
