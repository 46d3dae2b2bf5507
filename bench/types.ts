// What the type checker spends on one program written with each library.

import { join } from "node:path";
import ts from "typescript";
import { printTable, ROOT } from "./harness.ts";

const LIBRARIES = {
  upshot:
    'import { Err as err, Ok as ok, Result } from "../result.ts";\nconst gen = Result.gen;',
  neverthrow:
    'import { err, ok, type Result, safeTry as gen } from "neverthrow";',
};

// Each step has types of its own, and declares them, as neverthrow needs.
function program(imports: string): string {
  const lines = [imports];
  for (let i = 0; i < 500; i++) {
    const next = (i + 1) % 500;
    lines.push(`
      function step${i}(n: number): Result<{ id${i}: number }, { kind: "e${i}" }> {
        return n > ${i} ? ok({ id${i}: n }) : err({ kind: "e${i}" });
      }
      export const chain${i} = step${i}(1).map((v) => v.id${i} + 1).andThen(step${next})
        .mapErr((e) => e.kind).map((v) => [v.id${next}]).unwrapOr(null);`);
  }
  for (let i = 0; i < 200; i++) {
    lines.push(`
      export const body${i} = gen(function* () {
        const a = yield* step${i}(1);
        const b = yield* step${i + 1}(a.id${i});
        const c = yield* step${i + 2}(b.id${i + 1});
        return ok({ a, b, c });
      });`);
  }
  return lines.join("\n");
}

function instantiations(source: string): number {
  const path = join(ROOT, "bench/program.ts");
  const options = {
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const readFile = host.readFile;
  host.readFile = (name) => name === path ? source : readFile(name);
  const compiled = ts.createProgram([path], options, host);
  // Only the program is checked, not the library's own file.
  const [error] = compiled.getSemanticDiagnostics(compiled.getSourceFile(path));
  if (error) {
    throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  }
  return compiled.getInstantiationCount();
}

printTable(
  [`500 chains and 200 bodies, TypeScript ${ts.version}`, "Instantiations"],
  Object.entries(LIBRARIES).map((
    [name, imports],
  ) => [name, instantiations(program(imports)).toLocaleString("en")]),
);
