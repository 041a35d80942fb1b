// Arithmetic that leaves no float noise, by way of PostgreSQL's exact `NUMERIC`.
import type { SqlDialect, Template } from "../sql/dialect.js";
import { operand } from "../sql/standard.js";

export const toDouble = (number: string) => `${operand(number)}::FLOAT8`;
export const toInteger = (number: string) => `TRUNC(${number})::INTEGER`;

/** A float keeps 15 digits, which leaves its noise behind. */
export const toShortDecimal = (number: string) => `${operand(number)}::NUMERIC`;

/** A float keeps all its digits, so that three thirds still add up to 1. */
const toDecimal = (number: string) => `${operand(number)}::TEXT::NUMERIC`;

/** A decimal to 15 digits of `size`, the magnitude of what went into it. Integers stay as they are. */
function denoised(decimal: string, size: string): string {
  return `ROUND(${decimal}, GREATEST(0, 14 - FLOOR(LOG(${size} + 1e-290))::INTEGER))`;
}

const magnitude = (number: string) => `ABS(${toDouble(number)})`;

export function sum(value: string, window = ""): string {
  return denoised(`SUM(${toDecimal(value)})${window}`, `SUM(${magnitude(value)})${window}`);
}

const exactly =
  (sign: string): Template =>
  (args) =>
    denoised(args.map(toDecimal).join(` ${sign} `), args.map(magnitude).join(" + "));

export const NUMBER_TEMPLATES = {
  "exact+": exactly("+"),
  "exact-": exactly("-"),
  "%": ([a, b]) => `${toDecimal(a)} % NULLIF(${toDecimal(b)}, 0)`,
  round: ([value, digits]) => `ROUND(${toShortDecimal(value)}, ${toInteger(digits)})`,
} satisfies Record<string, Template>;

export const NUMBER_AGGREGATES = {
  sum: ({ sql, isExact }) => (isExact ? `SUM(${sql})` : sum(sql)),
  avg: ({ sql, isExact }) => (isExact ? `AVG(${sql})` : toDouble(`${sum(sql)} / COUNT(${sql})`)),
  median({ sql }) {
    const median = `PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY ${sql})`;
    // Only a median between two values has noise, and one that is a cell must stay equal to it.
    const between = denoised(toDecimal(median), `ABS(${median})`);
    return `CASE WHEN COUNT(${sql}) % 2 = 1 THEN ${median} ELSE ${between} END`;
  },
  stddev: ({ sql, isExact }) => `STDDEV_SAMP(${isExact ? sql : toShortDecimal(sql)})`,
} satisfies Partial<SqlDialect["aggregates"]>;
