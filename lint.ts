// Copyright 2026 the upshot authors. MIT licence.

/**
 * A plugin for `deno lint`, ESLint and oxlint. Its one rule,
 * `upshot/must-use-result`, reports a Result, an AsyncResult or an Eval that is
 * dropped. It goes by type where typescript-eslint has type information, and
 * by syntax elsewhere.
 *
 * ```ts
 * import upshot from "@upshot/result/lint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(upshot.configs.recommended.rules, {
 *   "upshot/must-use-result": "error",
 * });
 * ```
 *
 * @module
 */

import { create } from "./lint/rule.ts";

/**
 * What all three linters take as a plugin, written without their types.
 *
 * @internal
 */
interface Plugin {
  /** The prefix of the rule's name, for `deno lint`. */
  readonly name: "upshot";
  /** The same prefix, for ESLint and oxlint. */
  readonly meta: { readonly name: "upshot" };
  /** The plugin's rules, by name. */
  readonly rules: {
    readonly "must-use-result": {
      readonly meta: {
        readonly type: "problem";
        readonly docs: { readonly description: string };
        readonly hasSuggestions: true;
      };
      create(context: unknown): Record<string, (node: unknown) => void>;
    };
  };
  /** Flat configs for ESLint. */
  readonly configs: {
    /** Loads the plugin, and makes a dropped Result an error. */
    readonly recommended: {
      readonly name: string;
      readonly plugins: { readonly upshot: Plugin };
      readonly rules: { readonly "upshot/must-use-result": "error" };
    };
  };
}

/** The plugin. For ESLint, put its `configs.recommended` in the flat config. */
const plugin: Plugin = {
  name: "upshot",
  meta: { name: "upshot" },
  rules: {
    "must-use-result": {
      meta: {
        type: "problem",
        docs: {
          description: "Require a Result, an AsyncResult or an Eval to be used",
        },
        hasSuggestions: true,
      },
      // The rule declares the parts of a context and a node that it reads.
      create: create as never,
    },
  },
  configs: {
    recommended: {
      name: "upshot/recommended",
      plugins: {
        // ESLint refuses two different objects under one plugin name.
        get upshot(): Plugin {
          return plugin;
        },
      },
      rules: { "upshot/must-use-result": "error" },
    },
  },
};

export default plugin;
