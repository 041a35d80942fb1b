import { isCall } from "../../expression/tree.js";
import type { Argument, SqlDialect } from "../sql/dialect.js";
import { operand, quoteName, STANDARD_AGGREGATES, STANDARD_TEMPLATES } from "../sql/standard.js";
import { finite, NUMBER_AGGREGATES, NUMBER_TEMPLATES, sum, toDouble } from "./numbers.js";
import { byCodePoint, type TextSupport, textTemplates } from "./text.js";

const TYPES = {
  string: "TEXT",
  number: "FLOAT8",
  boolean: "BOOLEAN",
  date: "DATE",
  datetime: "TIMESTAMP",
} as const;

/** A double would equal a long id's neighbours too, and keep an integer's index from being used. */
const numberType = (values: readonly unknown[]) =>
  values.every(Number.isSafeInteger) ? "BIGINT" : "NUMERIC";

const seconds = (time: string) => `EXTRACT(EPOCH FROM ${time})`;

/** Booleans have no `MIN` or `MAX`. */
const extreme =
  (name: string, ofBooleans: string) =>
  ({ sql, type }: Argument) =>
    `${type === "boolean" ? ofBooleans : name}(${type === "string" ? byCodePoint(sql) : sql})`;

export function postgresDialect(support: TextSupport): SqlDialect {
  return {
    quote: quoteName,
    types: TYPES,
    // The narrowest type, so that a union with a column of long integers does not round them.
    missingTypes: { number: "SMALLINT" },
    placeholder(position, type, value) {
      const name = type === "number" ? numberType([value].flat()) : TYPES[type];
      return `$${position}::${name}${Array.isArray(value) ? "[]" : ""}`;
    },
    templates: {
      ...STANDARD_TEMPLATES,
      ...NUMBER_TEMPLATES,
      ...textTemplates(support),
      hour: ([time]) => `EXTRACT(HOUR FROM ${operand(time)}::TIMESTAMP)`,
      days: ([a, b]) => finite(`${toDouble(`${seconds(a)} - ${seconds(b)}`)} / 86400`),
    },
    aggregates: {
      ...STANDARD_AGGREGATES,
      ...NUMBER_AGGREGATES,
      min: extreme("MIN", "BOOL_AND"),
      max: extreme("MAX", "BOOL_OR"),
    },
    sumOver: (value, window) => sum(value, ` ${window}`),
    sortable: byCodePoint,
    scope: "",
    inArray: (value, array) => `${value} = ANY(${array})`,
    // Under a `NOT` or an `OR`, only a set that looks small is hashed, and an array's always does.
    set: (subquery) => `(SELECT UNNEST(ARRAY${subquery}))`,
    matches: {
      contains: (text, pattern) => `STRPOS(${text}, ${pattern}) > 0`,
      startsWith: (text, pattern) => `STARTS_WITH(${text}, ${pattern})`,
      endsWith: (text, pattern) => `RIGHT(${text}, LENGTH(${pattern})) = ${operand(pattern)}`,
    },
    some: (array, test) =>
      `EXISTS (SELECT 1 FROM UNNEST(${array}) AS _patterns(pattern) WHERE ${test("_patterns.pattern")})`,
    arrayOf: (column, from) => `ARRAY(SELECT ${column} FROM ${from})`,
    // The parser merges nested `AND`s and `OR`s, and would then not find such a key in a `HAVING`.
    hashable: (sql, value) =>
      isCall(value) && (value.fn === "and" || value.fn === "or") ? `(${sql})::BOOLEAN` : sql,
  };
}

/** The dialect for a server that is not known, which is taken to be a usual one. */
export const POSTGRES = postgresDialect({ hasIcu: true, isUnicode: true });
