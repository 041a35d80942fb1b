// The scalar functions that our SQL calls. AlaSQL's own operators and functions mishandle missing
// values, division by zero and the time zone, so none of them is used.

import {
  bucketNumber,
  bucketStart,
  DAY,
  formatTime,
  type Granularity,
} from "../../common/calendar.js";
import { caseless, fold, trimSpaces } from "../../common/names.js";
import type { Operation } from "../../expression/tree.js";
import { type Cell, compare } from "./cells.js";
import type { Contenders } from "./contenders.js";
import { denoise, remainder, round, Sum } from "./decimals.js";
import type { Keys } from "./keys.js";

type Maybe<T> = T | null | undefined;
type Present = NonNullable<Cell>;

/** Infinity and NaN are no cell's value. */
const finite = (value: number) => (Number.isFinite(value) ? value : null);

const unary =
  <A>(fn: (a: A) => Cell) =>
  (a: Maybe<A>) =>
    a == null ? null : fn(a);
const binary =
  <A, B = A>(fn: (a: A, b: B) => Cell) =>
  (a: Maybe<A>, b: Maybe<B>) =>
    a == null || b == null ? null : fn(a, b);

/** Numbers are the common case, and are kept clear of the code for text. */
const gap = (a: Present, b: Present) => (typeof a === "number" ? a - (b as number) : compare(a, b));

/** `fn` over two or more arguments, from the left. */
function chain<A>(fn: (a: A, b: A) => A | null) {
  return (first: Maybe<A>, ...rest: Maybe<A>[]) => {
    let result = first;
    for (const next of rest) result = result == null || next == null ? null : fn(result, next);
    return result;
  };
}

/** `decisive` wins; otherwise a missing argument makes the result missing. */
function logic(decisive: boolean) {
  return (...args: Maybe<boolean>[]) => {
    let result: Cell = !decisive;
    for (let i = 0; i < args.length; i++) {
      if (args[i] === decisive) return decisive;
      if (args[i] == null) result = null;
    }
    return result;
  };
}

function choose(...args: Cell[]): Cell {
  for (let i = 0; i < args.length - 1; i += 2) if (args[i] === true) return args[i + 1];
  return args.at(-1);
}

function substring(text: Maybe<string>, start: Maybe<number>, ...length: Maybe<number>[]): Cell {
  const [count] = length.length > 0 ? length : [Number.POSITIVE_INFINITY];
  if (text == null || start == null || count == null) return null;
  const from = Math.trunc(start) - 1;
  return [...text].slice(Math.max(from, 0), Math.max(from + Math.trunc(count), 0)).join("");
}

function spell(value: Present, type: string): string {
  if (typeof value !== "number") return String(value);
  return type === "date" || type === "datetime" ? formatTime(value, type) : String(denoise(value));
}

/** The patterns are `caseless` already. */
function matching(matches: (text: string, pattern: string) => boolean) {
  return binary((text: string, patterns: readonly string[]) => {
    const lower = caseless(text);
    return patterns.some((pattern) => matches(lower, pattern));
  });
}

const datePart = (part: (date: Date) => number) => unary((time: number) => part(new Date(time)));

type Implementation = (...args: never[]) => unknown;

/** Each operation's name in SQL, and what it does. */
export const OPERATIONS: Record<Operation, readonly [name: string, Implementation]> = {
  "=": ["eq", (a: Cell, b: Cell) => (a == null || b == null ? null : a === b)],
  "<>": ["ne", (a: Cell, b: Cell) => (a == null || b == null ? null : a !== b)],
  "<": ["lt", (a: Cell, b: Cell) => (a == null || b == null ? null : gap(a, b) < 0)],
  "<=": ["lte", (a: Cell, b: Cell) => (a == null || b == null ? null : gap(a, b) <= 0)],
  ">": ["gt", (a: Cell, b: Cell) => (a == null || b == null ? null : gap(a, b) > 0)],
  ">=": ["gte", (a: Cell, b: Cell) => (a == null || b == null ? null : gap(a, b) >= 0)],
  "+": ["add", chain<number>((a, b) => finite(a + b))],
  "-": ["subtract", chain<number>((a, b) => finite(a - b))],
  "*": ["multiply", chain<number>((a, b) => finite(a * b))],
  "/": ["divide", binary((a: number, b: number) => finite(a / b))],
  "%": ["remainder", binary((a: number, b: number) => finite(remainder(a, b)))],
  "exact+": ["add_exact", chain<number>((a, b) => finite(new Sum().add(a).add(b).total()))],
  "exact-": ["subtract_exact", chain<number>((a, b) => finite(new Sum().add(a).add(-b).total()))],
  negate: ["negate", unary((a: number) => -a)],
  abs: ["abs", unary(Math.abs)],
  round: ["round", binary(round)],
  floor: ["floor", unary(Math.floor)],
  ceil: ["ceil", unary(Math.ceil)],
  and: ["and", logic(false)],
  or: ["or", logic(true)],
  not: ["not", unary((a: boolean) => !a)],
  isNull: ["is_null", (a: Cell) => a == null],
  case: ["case", choose],
  coalesce: ["coalesce", (...args: Cell[]) => args.find((arg) => arg != null)],
  nullif: ["nullif", (a: Cell, b: Cell) => (a === b ? null : a)],
  in: ["in", binary((a: Present, set: ReadonlySet<Cell>) => set.has(a))],
  contains: ["contains", matching((text, pattern) => text.includes(pattern))],
  startsWith: ["starts_with", matching((text, pattern) => text.startsWith(pattern))],
  endsWith: ["ends_with", matching((text, pattern) => text.endsWith(pattern))],
  lists: [
    "lists",
    matching(
      (text, name) =>
        text.includes(name) && text.split(/[,;]/).some((entry) => entry.trim() === name),
    ),
  ],
  "||": ["concat", chain<string>((a, b) => a + b)],
  lower: ["lower", unary((text: string) => text.toLowerCase())],
  upper: ["upper", unary((text: string) => text.toUpperCase())],
  trim: ["trim", unary(trimSpaces)],
  length: ["length", unary((text: string) => [...text].length)],
  substr: ["substr", substring],
  text: ["text", binary(spell)],
  fold: ["fold", unary(fold)],
  year: ["year", datePart((date) => date.getUTCFullYear())],
  quarter: ["quarter", datePart((date) => Math.floor(date.getUTCMonth() / 3) + 1)],
  month: ["month", datePart((date) => date.getUTCMonth() + 1)],
  day: ["day", datePart((date) => date.getUTCDate())],
  weekday: ["weekday", datePart((date) => date.getUTCDay() || 7)],
  hour: ["hour", datePart((date) => date.getUTCHours())],
  days: ["days", binary((a: number, b: number) => (a - b) / DAY)],
  bucket: ["bucket", binary((time: number, unit: Granularity) => bucketStart(time, unit))],
  bucketNumber: ["bucket_number", binary(bucketNumber)],
};

/** Functions that turn what is grouped or joined by into one small integer, and that thin rows out for a limit. */
export const HELPERS = {
  key: (keys: Keys, value: Cell) => keys.of(value),
  code: (code: Maybe<number>) => code ?? 0,
  contends: (passes: Cell, contenders: Contenders, key: Cell) =>
    passes === true && contenders.admits(key),
  pair: (keys: Keys, a: number, b: number) => keys.ofPair(a, b),
  join_pair: (keys: Keys, a: number, b: number) => a && b && keys.ofPair(a, b),
  // AlaSQL would match a missing key with a missing key, so one side spells it differently.
  joined: (key: number) => key || -1,
};
