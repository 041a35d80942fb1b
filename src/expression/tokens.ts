import { fail } from "../common/faults.js";
import { quote } from "../common/names.js";
import { KEYWORDS, PLAIN_NAME } from "./names.js";

export interface Token {
  /** A `word` is a bare name or a function; a `symbol` is an operator or an upper-cased keyword. */
  readonly kind: "number" | "text" | "word" | "quoted" | "symbol" | "end";
  readonly text: string;
  /** Its first character's place, from 1. */
  readonly at: number;
}

const TOKEN = new RegExp(
  [
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/,
    /'(?<text>(?:[^']|'')*)'/,
    /"(?<quoted>(?:[^"]|"")*)"/,
    /\$\{(?<braced>[^}]*)\}/,
    new RegExp(`(?<word>${PLAIN_NAME.source})`, "u"),
    /(?<symbol><>|!=|<=|>=|==|\|\||-(?!-)|[+*/%=<>(),.])/,
    /(?<other>--|\S)/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "gu",
);

const SPELLINGS: Partial<Record<string, string>> = { "!=": "<>", "==": "=" };

function toToken(match: RegExpExecArray): Token {
  const { number, text, quoted, braced, word, symbol, other = "" } = match.groups ?? {};
  const at = match.index + 1;
  if (number !== undefined) return { kind: "number", text: number, at };
  if (text !== undefined) return { kind: "text", text: text.replaceAll("''", "'"), at };
  if (quoted !== undefined) return { kind: "quoted", text: quoted.replaceAll('""', '"'), at };
  if (braced !== undefined) return { kind: "quoted", text: braced.trim(), at };
  if (symbol !== undefined) return { kind: "symbol", text: SPELLINGS[symbol] ?? symbol, at };
  if (word !== undefined) {
    const upper = word.toUpperCase();
    return KEYWORDS.has(upper)
      ? { kind: "symbol", text: upper, at }
      : { kind: "word", text: word, at };
  }
  if (other === "'" || other === '"') fail(`The quote at character ${at} is never closed.`);
  return fail(
    `${quote(other)} at character ${at} has no meaning in an expression. ` +
      "Put text in 'single quotes' and odd names in \"double quotes\".",
  );
}

export function tokenize(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(toToken);
}
