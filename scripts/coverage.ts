// Holds the published modules at 100% of lines and branches. A gap is allowed
// only under a `deno-coverage-ignore` comment, with its reason beside it.

import { relative } from "node:path";

/** Whether the raw coverage in `folder` has no gap. Prints each one. */
export async function checkCoverage(folder: string): Promise<boolean> {
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["coverage", "--lcov", folder],
    stderr: "inherit",
  }).output();
  const records = new Map(
    new TextDecoder().decode(stdout).split("SF:").slice(1).map((record) => [
      relative(".", record.split("\n", 1)[0]!).replaceAll("\\", "/"),
      record,
    ]),
  );

  const gaps: string[] = [];
  const modules = published();
  for (const module of modules) {
    const record = records.get(module);
    if (record === undefined) {
      if (await hasCode(module)) gaps.push(`${module}: never loaded`);
      continue;
    }
    for (const [, line] of record.matchAll(/^DA:(\d+),0$/gm)) {
      gaps.push(`${module}:${line}: line not run`);
    }
    for (const [, line] of record.matchAll(/^BRDA:(\d+),.*,[-0]$/gm)) {
      gaps.push(`${module}:${line}: branch not taken`);
    }
  }
  console.log(
    gaps.join("\n") ||
      `Every line and branch of ${modules.length} files is run`,
  );
  return gaps.length === 0;
}

function published(): string[] {
  return ["", "lint/"].flatMap((folder) =>
    [...Deno.readDirSync(folder || ".")]
      .filter(({ name }) => name.endsWith(".ts"))
      .map(({ name }) => folder + name)
  );
}

/** A file that holds only types is never loaded. */
async function hasCode(module: string): Promise<boolean> {
  return /^export (?!type|interface)/m.test(await Deno.readTextFile(module));
}
