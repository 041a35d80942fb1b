import { readBoolean } from "./booleans.js";
import {
  type ColumnHints,
  convert,
  oddCellNotes,
  type RawColumn,
  type ReadOptions,
} from "./cells.js";
import { readDateColumn } from "./date-column.js";
import type { Spelling } from "./habits.js";
import { readMonthColumn } from "./month-column.js";
import { readNumberColumn } from "./number-column.js";
import type { Column } from "./table.js";
import { readTextColumn } from "./text-column.js";

/** Gives a column the one type that its cells spell, or else text, which loses nothing. */
export function readColumn(
  column: RawColumn,
  options: ReadOptions,
  hints: ColumnHints,
): Column & Spelling {
  return (
    readNumberColumn(column, hints) ??
    readDateColumn(column, options, hints) ??
    readMonthColumn(column) ??
    readBooleanColumn(column) ??
    readTextColumn(column)
  );
}

function readBooleanColumn(column: RawColumn): Column | undefined {
  const conversion = convert(column, (cell) => {
    const value = typeof cell === "string" ? readBoolean(cell) : cell;
    return typeof value === "boolean" ? Number(value) : "odd";
  });
  if (!conversion) return undefined;
  const notes = oddCellNotes(column, conversion.oddRows, "true or false");
  return { name: column.name, type: "boolean", numbers: conversion.numbers, notes };
}
