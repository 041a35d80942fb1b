// A result's cells as text for people. The format is the same in every locale.
import type { Result, ResultColumn, Value } from "../../index.js";
import { harmless } from "../terminal.js";

const MISSING = "(missing)";
const MOST_DECIMALS = 6;
const ENOUGH_DIGITS = new Intl.NumberFormat("en-US", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
});

/** A column that is ready to print. */
export interface ReadableColumn {
  readonly heading: string;
  readonly cells: readonly string[];
  readonly align: "left" | "right";
}

/** The result's columns as harmless text. */
export function readableColumns({ columns, rows, query }: Result): ReadableColumn[] {
  const firstMeasure = columns.length - (query.measures?.length ?? 0);
  return columns.map((column, index) => {
    const cells = rows.map((row) => row[column.name] ?? null);
    // A dimension's number may be a year or an id, so it is neither grouped nor rounded.
    const numberText = index >= firstMeasure ? amountFormat(column, cells) : String;
    const text = (cell: Value) => {
      if (cell === null) return MISSING;
      if (typeof cell === "number") return numberText(cell);
      return column.type === "datetime" ? String(cell).replace("T", " ") : harmless(String(cell));
    };
    const align = column.type === "number" ? "right" : "left";
    return { heading: harmless(column.label), cells: cells.map(text), align };
  });
}

/** One number of decimals for the whole column, so that the points line up. */
function amountFormat(column: ResultColumn, cells: readonly Value[]): (amount: number) => string {
  const [scale, unit] = column.format === "percent" ? [100, "%"] : [1, ""];
  const decimals = cells.reduce<number>(
    (most, cell) => (typeof cell === "number" ? Math.max(most, decimalsOf(cell * scale)) : most),
    0,
  );
  const format = new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: "negative",
  });
  return (amount) => {
    const shown = amount * scale;
    return (isTiny(shown) ? shown.toExponential(2) : format.format(shown)) + unit;
  };
}

/** Whether an amount would lose its leading digits, or look like zero, without an exponent. */
function isTiny(amount: number): boolean {
  return amount !== 0 && Math.abs(amount) < 10 ** (2 - MOST_DECIMALS);
}

function decimalsOf(amount: number): number {
  return isTiny(amount) ? 0 : (ENOUGH_DIGITS.format(amount).split(".")[1]?.length ?? 0);
}
