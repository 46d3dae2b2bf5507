// Runs the Deno of tools/deno with this script's arguments.

import { createRequire } from "node:module";
import { join } from "node:path";
import { install } from "./install.mjs";

createRequire(import.meta.url)(join(install("tools/deno"), "deno", "bin.cjs"));
