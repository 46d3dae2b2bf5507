// A calculator whose parser and interpreter, in calculator/, are written on Eval.
//
//   npm start -- "let x = 4; (x + 2) * 7"    runs a program
//   npm start -- -                           runs standard input
//   npm start                                shows some programs

import process from "node:process";
import { buffer } from "node:stream/consumers";
import { Ok, type Result, unreachable } from "@upshot/result";
import { interpret, type RunFault } from "./calculator/interpreter.ts";
import { parse, type SyntaxFault } from "./calculator/parser.ts";
import type { Token } from "./calculator/tokens.ts";
import { decode } from "./decode.ts";

const SAMPLES = [
  "1 + 2 * 3",
  "let x = 4; (x + 2) * 7",
  "let width = 2.5; let height = 4; -width * height",
  "(1 + 2",
  "let x = 1; x + y",
  "10 / (5 - 5)",
];

function calculate(source: string): Result<number, string> {
  return parse(source).andThen(interpret).mapErr((fault) =>
    `Error at line ${fault.token.line}, column ${fault.token.column}: ${
      explain(fault)
    }`
  );
}

function explain(fault: SyntaxFault | RunFault): string {
  switch (fault.kind) {
    case "syntax":
      return `expected ${fault.expected}, found ${quote(fault.token)}`;
    case "unknown-variable":
      return `unknown variable ${quote(fault.token)}`;
    case "division-by-zero":
      return "division by zero";
    case "overflow":
      return "the number is too large";
    default:
      return unreachable(fault);
  }
}

function quote({ type, text }: Token): string {
  if (type === "end") return "the end of the input";
  return text.trim() ? JSON.stringify(text) : "the end of the line";
}

const args = process.argv.slice(2).join(" ");
if (process.argv.length === 2) {
  for (const source of SAMPLES) {
    console.log(`> ${source}\n${calculate(source).unwrapBoth()}\n`);
  }
} else {
  const source = args === "-"
    ? decode(await buffer(process.stdin))
      .replaceErr("Error: the input is not UTF-8 or UTF-16; save it as UTF-8")
    : Ok(args);
  source.andThen(calculate).match(
    (value) => console.log(String(value)),
    (message) => {
      console.error(message);
      process.exitCode = 1;
    },
  );
}
