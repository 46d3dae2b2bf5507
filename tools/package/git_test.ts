import { describe, it } from "@std/testing/bdd";
import { pathToFileURL } from "node:url";
import {
  compile,
  copyCheckout,
  fixture,
  NODE_20,
  run,
  runSamples,
  scratch,
  write,
} from "./support.ts";

describe("npm install <git URL>", () => {
  it("builds a package that checks and runs, by import and by require", () => {
    const repository = scratch();
    copyCheckout(repository);
    const git = [
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@localhost",
    ];
    run(repository, [...git, "init"]);
    run(repository, [...git, "add", "."]);
    run(repository, [
      ...git,
      "commit",
      "--no-gpg-sign",
      "--no-verify",
      "-m",
      "Test",
    ]);

    const folder = scratch();
    const url = `git+${pathToFileURL(repository)}`;
    const sample = fixture("samples/mod.ts");
    write(folder, {
      "package.json": "{}",
      "sample.mts": sample,
      "sample.cts": sample,
    });
    run(folder, ["npm", "install", "--prefer-offline", url]);
    compile(folder, "newest", ["sample.*"]);
    runSamples(folder, [NODE_20], ["sample.mjs", "sample.cjs"]);
  });
});
