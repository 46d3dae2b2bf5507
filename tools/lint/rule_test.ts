// The rule's source, run in this process: the test for coverage and mutation.

import { assertEquals, assertStrictEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import process from "node:process";
import plugin from "../../lint.ts";
import { PRELUDE, RESULT } from "./cases.ts";
import { temporaryFolder, write } from "./folder.ts";
import { fromEslint, itAgrees, reportAt, writeCases } from "./project.ts";
import { eslint, programOf, ts } from "./typed.ts";

const folder = temporaryFolder();
const samples = writeCases(folder);
const sloppy = write(
  folder,
  "with.ts",
  "with (Math) [1].forEach(() => abs(1));",
);
const program = programOf([...samples.map(({ path }) => path), sloppy]);

/** What Deno's linter says of `code`. */
function diagnose(code: string): Deno.lint.Diagnostic[] {
  return Deno.lint.runPlugin(plugin, `${folder}/main.ts`, PRELUDE + code);
}

describe("the cases", () => {
  it("compile, so that no type in them is missing", () => {
    const errors = samples
      .flatMap(({ path }) =>
        program.getSemanticDiagnostics(program.getSourceFile(path))
      )
      .map(({ file, start, messageText }) =>
        `${file.fileName}: ${file.text.slice(start, start + 30)}: ` +
        ts.flattenDiagnosticMessageText(messageText, " ")
      );
    assertEquals(errors, []);
  });
});

describe("by type", () => {
  it("says nothing inside with, where the compiler has no types", () => {
    assertEquals(eslint(folder, sloppy, program), []);
  });

  itAgrees(
    samples,
    "type",
    ({ path, source }) =>
      eslint(folder, path, program).map((found) => fromEslint(source, found)),
  );
});

describe("by syntax, on ESLint's tree", () => {
  itAgrees(
    samples,
    "syntax",
    ({ path, source }) =>
      eslint(folder, path).map((found) => fromEslint(source, found)),
  );
});

describe("by syntax, on Deno's tree", () => {
  itAgrees(
    samples,
    "syntax",
    ({ path, source }) =>
      Deno.lint.runPlugin(plugin, path, source)
        .map(({ range, message }) => reportAt(source, range, message)),
  );
});

describe("the plugin", () => {
  it("describes itself to ESLint", () => {
    const { meta, rules, configs: { recommended } } = plugin;
    assertEquals([meta.name, recommended.name], [
      "upshot",
      "upshot/recommended",
    ]);
    assertStrictEquals(recommended.plugins.upshot, plugin);
    assertEquals(rules["must-use-result"].meta, {
      type: "problem",
      docs: {
        description: "Require a Result, an AsyncResult or an Eval to be used",
      },
      hasSuggestions: true,
    });
  });
});

describe("the way out", () => {
  it("is a suggestion of void in ESLint, which keeps the meaning", () => {
    const path = write(
      folder,
      "suggest.ts",
      `${PRELUDE} ready && save(); await saveAsync(); save() as Err<1>;
      save() satisfies {}; save()!; items.forEach(save);`,
    );
    const suggestions = eslint(folder, path)
      .flatMap(({ suggestions = [] }) => suggestions);
    assertEquals(suggestions.map(({ fix }) => fix.text), [
      "void save()",
      "void await saveAsync()",
      "void (save() as Err<1>)",
      "void (save() satisfies {})",
      "void save()!",
    ]);
    assertEquals(suggestions[0]?.desc, "Ignore it on purpose with `void`");
  });

  it("is a hint in Deno, and never a fix", () => {
    assertEquals(
      diagnose("save(); items.forEach(save);")
        .map(({ id, hint, fix }) => [id, hint, fix]),
      [
        ["upshot/must-use-result", "Ignore it on purpose with `void`", []],
        ["upshot/must-use-result", "Use a loop, or `traverse`", []],
      ],
    );
  });
});

describe("an array pattern", () => {
  it("hides a name even where a default holds JSX", () => {
    const code = `${PRELUDE} ([save = <p>:)</p>]) => { save(); }; save();`;
    assertEquals(
      Deno.lint.runPlugin(plugin, "view.tsx", code).map(({ range }) =>
        range[0]
      ),
      [code.lastIndexOf("save")],
    );
  });
});

describe("following an import", () => {
  function reportsWith(imported: string): string[] {
    write(folder, "edited.ts", PRELUDE + imported);
    return diagnose(`import { put } from "./edited.ts"; put();`)
      .map(({ message }) => message);
  }

  it("sees each edit to the file", () => {
    assertEquals(reportsWith("export const put = save;"), [RESULT]);
    assertEquals(reportsWith("export const put = log ;"), []);
    assertEquals(reportsWith("export const put = save;"), [RESULT]);
  });

  it("gives up on brackets that do not pair, or nest without end", () => {
    for (const rest of ["(", "}", "(]", "`${", "[".repeat(100_000)]) {
      assertEquals(reportsWith(`export const put = save; ${rest}`), []);
    }
  });

  it("reads on past a statement that is half written", () => {
    const halves = ["import a;", "export *;", "export 1;", "a = ();", "a <;"];
    for (const half of [...halves, "export { put as a, missing };"]) {
      assertEquals(reportsWith(`${half} export const put = save; f`), [RESULT]);
    }
    assertEquals(reportsWith("export const put = save; class"), [RESULT]);
    assertEquals(reportsWith("export { put };"), []);
  });

  it("takes no bracket in a string, a template or a pattern for one", () => {
    for (
      const text of [
        String.raw`"\"{"`,
        String.raw`'{\'{'`,
        `'a{' + '}}'`,
        `"{\\\r\n{" + '{\\\r\n{'`,
        "`\\`{`",
        "a != /{/",
        "a && /{/",
      ]
    ) {
      assertEquals(reportsWith(`${text}; export const put = save;`), [RESULT]);
    }
  });

  it("passes over a #! line", () => {
    write(folder, "run.ts", `#!/bin/sh {\n${PRELUDE} export const put = save;`);
    assertEquals(diagnose(`import { put } from "./run.ts"; put();`).length, 1);
  });

  it("takes no comparison for type arguments", () => {
    for (const between of [";", "&&", "||"]) {
      assertEquals(
        reportsWith(`export const put = () => save < 1 ${between} 2 > (3);`),
        [],
      );
    }
  });

  it("ends on declarations that are defined by each other", () => {
    for (
      const cycle of [
        "export const put = a, a = put;",
        "class A extends A {} export const put = new A().put;",
        "interface A extends A {} export const put: A = 1, a = put.put;",
        `export { put } from "./edited.ts";`,
      ]
    ) assertEquals(reportsWith(cycle), []);
  });

  it("does without it where the linter gives no access to files", () => {
    const { getBuiltinModule } = process;
    try {
      Reflect.set(process, "getBuiltinModule", undefined);
      assertEquals(reportsWith("export const put = save;"), []);
      assertEquals(diagnose("save();").length, 1);
    } finally {
      Reflect.set(process, "getBuiltinModule", getBuiltinModule);
    }
  });

  it("gives up on a chain that would overflow the stack", () => {
    const chain = (length: number) =>
      Array.from({ length }, (_, n) => `const f${n} = () => f${n + 1}();`)
        .join("\n") + `const f${length} = save; export const put = f0;`;
    assertEquals(reportsWith(chain(50)), [RESULT]);
    assertEquals(reportsWith(chain(10_000)), []);
  });
});
