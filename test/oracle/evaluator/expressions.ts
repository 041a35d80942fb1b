import { DAY, instant, period, place, weekday } from "./dates.js";
import { compare } from "./values.js";

// An expression is a literal, a member (an object), or a list: an operator and its operands.

const SIGNS = { "=": [0], "<>": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };
const part = (text, from, to) => Number(text.slice(from, to));

function round(value, places = 0) {
  const scaled = Number((Math.abs(value) * 10 ** places).toPrecision(15));
  return (Math.sign(value) * Math.floor(scaled + 0.5)) / 10 ** places;
}

function substring(text, from, length = Infinity) {
  return [...text].filter((_, at) => at + 1 >= from && at + 1 < from + length).join("");
}

/** Operators whose result is missing when any operand is. */
const STRICT = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0 ? null : a / b),
  "%": (a, b) => (b === 0 ? null : a % b),
  "||": (a, b) => a + b,
  negate: (a) => -a,
  days: (a, b) => (instant(a) - instant(b)) / DAY,
  compare: (sign, a, b) => SIGNS[sign].includes(compare(a, b)),
  compareDates: (sign, a, b) => SIGNS[sign].includes(compare(instant(a), instant(b))),
  compareToPeriod: (sign, a, b) => SIGNS[sign].includes(place(a, period(b))),
  NOT: (a) => !a,
  ABS: Math.abs,
  ROUND: round,
  FLOOR: Math.floor,
  CEIL: Math.ceil,
  LOWER: (text) => text.toLowerCase(),
  UPPER: (text) => text.toUpperCase(),
  TRIM: (text) => text.replace(/^ +| +$/g, ""),
  LENGTH: (text) => [...text].length,
  SUBSTR: substring,
  YEAR: (date) => part(date, 0, 4),
  QUARTER: (date) => Math.ceil(part(date, 5, 7) / 3),
  MONTH: (date) => part(date, 5, 7),
  DAY: (date) => part(date, 8, 10),
  WEEKDAY: (date) => weekday(instant(date)),
  HOUR: (date) => part(date, 11, 13),
};

function apply(operator, ...operands) {
  if (operator in LENIENT) return LENIENT[operator](...operands);
  return operands.includes(null) ? null : STRICT[operator](...operands);
}

/** Three-valued logic: one `decisive` operand settles it, and otherwise a missing one does. */
function logic(decisive, operands) {
  if (operands.includes(decisive)) return decisive;
  return operands.includes(null) ? null : !decisive;
}

const LENIENT = {
  AND: (...operands) => logic(false, operands),
  OR: (...operands) => logic(true, operands),
  "IS NULL": (a) => a === null,
  "IS NOT NULL": (a) => a !== null,
  IN: (a, ...list) => apply("OR", ...list.map((item) => apply("compare", "=", a, item))),
  BETWEEN: (a, low, high) =>
    apply("AND", apply("compare", ">=", a, low), apply("compare", "<=", a, high)),
  CASE: (test, then, otherwise = null) => (test ? then : otherwise),
  COALESCE: (a, b) => a ?? b,
  NULLIF: (a, b) => (a === b ? null : a),
};

/** An expression's value, where `read` gives each member's. */
export function compute(expression, read) {
  if (Array.isArray(expression)) {
    const [operator, ...operands] = expression;
    return apply(operator, ...operands.map((operand) => compute(operand, read)));
  }
  return expression?.name ? read(expression) : expression;
}

/** The members that an expression names, from the left. */
export function membersIn(expression) {
  if (Array.isArray(expression)) return expression.flatMap(membersIn);
  return expression?.name ? [expression] : [];
}
