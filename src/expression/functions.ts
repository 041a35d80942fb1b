import { fail } from "../common/faults.js";
import { quote, suggestion } from "../common/names.js";
import type { ValueType } from "../common/values.js";
import type { Clock } from "../data/periods.js";
import { call, type Expression, isLiteral, literal, type Node, type Operation } from "./tree.js";
import { asText, coerce, commonType, untypedChoice } from "./types.js";

interface Signature {
  readonly fn: Operation;
  /** `any` is one type that all of the arguments share. */
  readonly takes: readonly ValueType[] | "any";
  readonly counts: readonly [fewest: number, most: number];
  readonly gives?: ValueType;
}

const unary = (fn: Operation, takes: ValueType, gives: ValueType): Signature => ({
  fn,
  takes: [takes],
  counts: [1, 1],
  gives,
});

const FUNCTIONS = new Map<string, Signature>([
  ["COALESCE", { fn: "coalesce", takes: "any", counts: [2, Number.POSITIVE_INFINITY] }],
  ["NULLIF", { fn: "nullif", takes: "any", counts: [2, 2] }],
  ["ABS", unary("abs", "number", "number")],
  ["ROUND", { fn: "round", takes: ["number", "number"], counts: [1, 2], gives: "number" }],
  ["FLOOR", unary("floor", "number", "number")],
  ["CEIL", unary("ceil", "number", "number")],
  ["LOWER", unary("lower", "string", "string")],
  ["UPPER", unary("upper", "string", "string")],
  ["TRIM", unary("trim", "string", "string")],
  ["LENGTH", unary("length", "string", "number")],
  [
    "SUBSTR",
    { fn: "substr", takes: ["string", "number", "number"], counts: [2, 3], gives: "string" },
  ],
  ["YEAR", unary("year", "date", "number")],
  ["QUARTER", unary("quarter", "date", "number")],
  ["MONTH", unary("month", "date", "number")],
  ["DAY", unary("day", "date", "number")],
  ["WEEKDAY", unary("weekday", "date", "number")],
  ["HOUR", unary("hour", "date", "number")],
]);

/** Checks that a function exists, and gives what type-checks its arguments. */
export function findFunction<Leaf extends Node>(
  name: string,
  clock: Clock,
): (args: readonly Expression<Leaf>[]) => Expression<Leaf> {
  const upper = name.toUpperCase();
  const { fn, takes, counts, gives } =
    FUNCTIONS.get(upper) ??
    fail(`There is no function ${quote(name)}. ${suggestion(name, FUNCTIONS.keys())}`);

  return (args) => {
    const [fewest, most] = counts;
    if (args.length < fewest || args.length > most) {
      const wanted =
        most === fewest ? fewest : most > 3 ? `${fewest} or more` : `${fewest} or ${most}`;
      fail(`${upper} takes ${wanted} argument${most > 1 ? "s" : ""}, not ${args.length}.`);
    }
    const typed = args.map((arg, i) => {
      if (takes === "any") return coerce(arg, commonType(args), clock, upper);
      const type = takes[i] ?? "number";
      // Digits such as a postcode may have been read as numbers, and still have a length.
      return type === "string" ? asText(arg) : coerce(arg, type, clock, upper);
    });
    if (fn === "round" || fn === "substr") checkWhole(upper, typed.slice(1));
    if (fn === "round" && typed.length === 1) typed.push(literal(0, "number"));
    if (gives) return call(fn, gives, typed);
    return untypedChoice(typed) ?? call(fn, commonType(typed), typed);
  };
}

function checkWhole<Leaf extends Node>(name: string, counts: readonly Expression<Leaf>[]): void {
  for (const count of counts) {
    if (isLiteral(count) && count.value !== null && !Number.isInteger(count.value)) {
      fail(`${name} counts in whole numbers, not ${count.value}.`);
    }
  }
}
