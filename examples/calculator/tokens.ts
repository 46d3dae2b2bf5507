// Splits the calculator's input into tokens that know where they stand.

const LITERALS = ["let", "=", "+", "-", "*", "/", "(", ")"] as const;

export interface Token {
  type:
    | typeof LITERALS[number]
    | "number"
    | "name"
    | "separator"
    | "other"
    | "end";
  text: string;
  line: number;
  column: number;
  next: Token | undefined;
}

const TOKEN =
  /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{M}\d_]*)|(\r\n?|\n)|[^\S\r\n]+|./gsu;

/** The first token of `source`. The last one has the type "end". */
export function tokenize(source: string): Token {
  const tokens: Token[] = [];
  let line = 1;
  let column = 1;
  const add = (type: Token["type"], text: string): void => {
    const token = { type, text, line, column, next: undefined };
    if (tokens.length) tokens.at(-1)!.next = token;
    tokens.push(token);
  };

  for (const [text, number, name, newline] of source.matchAll(TOKEN)) {
    const literal = LITERALS.find((literal) => literal === text);
    if (literal) add(literal, text);
    else if (number) add("number", text);
    else if (name) add("name", text);
    else if (newline || text === ";") add("separator", text);
    else if (text.trim()) add("other", text);
    column += [...text].length;
    if (newline) [line, column] = [line + 1, 1];
  }
  add("end", "");
  return tokens[0]!;
}
