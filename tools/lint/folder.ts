// Temporary projects on disk.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A new folder, removed when the process ends. */
export function temporaryFolder(): string {
  const folder = Deno.realPathSync(Deno.makeTempDirSync());
  addEventListener(
    "unload",
    () => Deno.removeSync(folder, { recursive: true }),
  );
  return folder;
}

/** Writes a file, and the folders above it. Gives its path. */
export function write(folder: string, name: string, text: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}
