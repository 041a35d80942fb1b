// Expressions in words.
import { listed } from "../../common/names.js";
import { isTemporal } from "../../common/values.js";
import {
  type Call,
  type Expression,
  isCall,
  isLiteral,
  type List,
  type Node,
  type Operation,
} from "../../expression/tree.js";
import { anyOf, valueInWords } from "./values.js";

/** Words that stand between their arguments. */
const INFIX: Partial<Record<Operation, string>> = {
  "=": "is",
  "<>": "is not",
  "<": "is less than",
  "<=": "is at most",
  ">": "is more than",
  ">=": "is at least",
  "+": "+",
  "exact+": "+",
  "-": "−",
  "exact-": "−",
  "*": "×",
  "/": "÷",
  "||": "followed by",
  and: "and",
  or: "or",
  in: "is",
};

const INFIX_FOR_DATES: typeof INFIX = {
  "<": "is before",
  "<=": "is no later than",
  ">": "is after",
  ">=": "is on or after",
};

/** Tests that have a plain opposite. */
const NEGATED: typeof INFIX = { "=": "is not", in: "is not" };

const PHRASES: Partial<Record<Operation, (...args: string[]) => string>> = {
  "%": (a, b) => `the remainder of ${a} ÷ ${b}`,
  negate: (a) => `minus ${a}`,
  abs: (a) => `${a} without its sign`,
  round: (a, digits) => `${a} rounded to ${placesInWords(digits)}`,
  floor: (a) => `${a} rounded down`,
  ceil: (a) => `${a} rounded up`,
  not: (a) => `it is not so that ${a}`,
  isNull: (a) => `${a} is missing`,
  coalesce: (...args) => `the first of ${listed(args)} that has a value`,
  nullif: (a, b) => `${a}, or missing where that is ${b}`,
  lower: (a) => `${a} in lower case`,
  upper: (a) => `${a} in upper case`,
  trim: (a) => `${a} without spaces around it`,
  substr: (a, start, length) =>
    `${length ? `${length} characters of ${a}` : a} from character ${start} on`,
  text: (a) => a,
  weekday: (a) => `the weekday of ${a} (1 for Monday)`,
  days: (a, b) => `the days from ${b} to ${a}`,
  case: (...args) =>
    args
      .flatMap((arg, i) =>
        i === args.length - 1 ? `otherwise ${arg}` : i % 2 === 1 ? `${arg} if ${args[i - 1]}` : [],
      )
      .join(", "),
};

function placesInWords(digits: string): string {
  if (digits === "0") return "a whole number";
  if (/^-\d$/.test(digits)) return `the nearest ${10 ** -Number(digits)}`;
  return `${digits} decimal place${digits === "1" ? "" : "s"}`;
}

/** The opposite of a simple test, as people would say it. */
function oppositeInWords<Leaf extends Node>(
  test: Expression<Leaf> | undefined,
  leafInWords: (leaf: Leaf) => string,
): string | undefined {
  if (!test || !isCall(test) || test.args.some((arg) => isCall(arg))) return undefined;
  const [subject, other] = test.args.map((arg) => expressionInWords(arg, leafInWords));
  if (test.fn === "isNull") return `${subject} has a value`;
  return NEGATED[test.fn] && `${subject} ${NEGATED[test.fn]} ${other}`;
}

function callInWords<Leaf extends Node>(
  call: Call<Leaf>,
  leafInWords: (leaf: Leaf) => string,
): string {
  const { fn, unit } = call;
  const opposite = fn === "not" && oppositeInWords(call.args[0], leafInWords);
  if (opposite) return opposite;
  const args = call.args.map((arg) => {
    const words = expressionInWords(arg, leafInWords);
    // A test reads well inside an "if" or an "and"; anything else that is put together needs brackets.
    const isClear =
      !isCall(arg) ||
      arg.fn === "text" ||
      (arg.type === "boolean" &&
        arg.fn !== "and" &&
        arg.fn !== "or" &&
        (fn === "case" || fn === "and" || fn === "or"));
    return isClear ? words : `(${words})`;
  });
  const infix = (call.args.some((arg) => isTemporal(arg.type)) && INFIX_FOR_DATES[fn]) || INFIX[fn];
  if (infix) return args.join(` ${infix} `);
  return PHRASES[fn]?.(...args) ?? `the ${unit ?? fn} of ${args[0]}`;
}

export function expressionInWords<Leaf extends Node>(
  expression: Expression<Leaf>,
  leafInWords: (leaf: Leaf) => string,
): string {
  if (isCall(expression)) return callInWords(expression, leafInWords);
  if (isLiteral(expression)) return valueInWords(expression.value, expression.type);
  if (expression.kind !== "list") return leafInWords(expression as Leaf);
  return anyOf((expression as List).values, (value) => valueInWords(value, expression.type));
}
