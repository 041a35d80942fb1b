// A result's cells as text for people.
import type { Row, Value } from "../../index.js";
import { cellOf, type Field } from "../../result/field.js";
import { harmless } from "../terminal.js";
import { numberFormat } from "./numbers.js";

export const MISSING = "(missing)";

/** A column that is ready to print. */
export interface ReadableColumn {
  readonly heading: string;
  readonly cells: readonly string[];
  readonly align: "left" | "right";
  /** Whether its cells still make sense with their ends cut off, as numbers and dates don't. */
  readonly canShorten: boolean;
}

/** One field of these rows as harmless text. */
export function readableColumn(field: Field, rows: readonly Row[]): ReadableColumn {
  const cells = rows.map((row) => cellOf(row, field));
  const numbers = cells.filter((cell) => typeof cell === "number");
  const numberText = numberFormat(field, numbers);
  const text = (cell: Value) => {
    if (cell === null) return MISSING;
    return typeof cell === "number" ? numberText(cell) : harmless(plainText(String(cell), field));
  };
  return {
    heading: harmless(field.label),
    cells: cells.map(text),
    align: field.type === "number" ? "right" : "left",
    canShorten: field.type === "string" && numbers.length === 0,
  };
}

/** A bucket is named by its period, since its first day would read as that day alone. */
function plainText(cell: string, { type, granularity }: Field): string {
  const year = cell.slice(0, 4);
  if (granularity === "year") return year;
  if (granularity === "quarter") return `${year} Q${Math.ceil(Number(cell.slice(5, 7)) / 3)}`;
  if (granularity === "month") return cell.slice(0, 7);
  return type === "datetime" ? cell.replace("T", " ") : cell;
}
