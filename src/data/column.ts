import { readBoolean } from "./booleans.js";
import {
  convert,
  type DecimalMark,
  oddCellNotes,
  type RawColumn,
  type ReadOptions,
} from "./cells.js";
import { readDateColumn } from "./date-column.js";
import { readNumberColumn } from "./number-column.js";
import type { Column } from "./table.js";
import { readTextColumn } from "./text-column.js";

/** Gives a column the one type that its cells spell, or else text, which loses nothing. */
export function readColumn(column: RawColumn, options: ReadOptions, mark?: DecimalMark): Column {
  return (
    readNumberColumn(column, mark) ??
    readDateColumn(column, options) ??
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
