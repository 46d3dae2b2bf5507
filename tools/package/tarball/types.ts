import { describe, it } from "@std/testing/bdd";
import {
  compile,
  COMPILERS,
  ENTRIES,
  NEED_HOST_TYPES,
  once,
} from "../support.ts";
import { project, writeSamples } from "./project.ts";

const RESOLUTIONS = { nodenext: "nodenext", bundler: "esnext" };
const ALL = ENTRIES.map(({ module }) => module);
const HOSTS = {
  "the DOM's types": { modules: ALL, lib: ["es2022", "dom"], types: [] },
  "Node's types": { modules: ALL, lib: ["es2022"], types: ["node"] },
  "neither, where no signal or stream is used": {
    modules: ALL.filter((module) => !NEED_HOST_TYPES.includes(module)),
    lib: ["es2022"],
    types: [],
  },
};

const folder = once(() => {
  const folder = project({ root: ["@types/node"] });
  writeSamples(folder);
  return folder;
});

for (const version of COMPILERS) {
  describe(`.mts and .cts files on TypeScript ${version}`, () => {
    for (const [moduleResolution, module] of Object.entries(RESOLUTIONS)) {
      for (const [host, { modules, lib, types }] of Object.entries(HOSTS)) {
        it(`check under ${moduleResolution} with ${host}`, () => {
          const files = modules.flatMap((
            name,
          ) => [`${name}.mts`, `${name}.cts`]);
          compile(folder(), version, files, {
            module,
            moduleResolution,
            lib,
            types,
            // Only the compiler's own lib files are taken on trust.
            skipDefaultLibCheck: true,
            // A user's library has to be able to name the types it infers.
            declaration: true,
            emitDeclarationOnly: true,
            outDir: "out",
          });
        });
      }
    }
  });
}
