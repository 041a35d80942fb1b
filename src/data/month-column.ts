import { convert, oddCellNotes, type RawColumn } from "./cells.js";
import { startOfDay } from "./dates.js";
import { isNamedAsKey } from "./key-names.js";
import { monthOf } from "./months.js";
import type { Column } from "./table.js";

const YEAR = String.raw`(?<year>(?:1[89]|2[01])\d\d)`;
const SPELLINGS = [
  String.raw`${YEAR}[-/M](?<month>\d\d)`,
  String.raw`${YEAR}年(?<month>\d\d?)月`,
  String.raw`(?<month>\d\d)/${YEAR}`,
  String.raw`(?<name>\p{L}{3,10})\.?,?[\s/-]${YEAR}`,
  String.raw`${YEAR}[\s/-](?<name>\p{L}{3,10})`,
].map((spelling) => new RegExp(`^${spelling}$`, "u"));

/** A column of months, such as `2024-04` or `Apr 2024`, as the dates of their first days. */
export function readMonthColumn(column: RawColumn): Column | undefined {
  if (isNamedAsKey(column.name)) return undefined;
  let mayBeSeasons = true;
  const conversion = convert(column, (cell) => {
    const parts = typeof cell === "string" ? partsOf(cell.trim()) : undefined;
    if (!parts) return "odd";
    const year = Number(parts.year);
    const time = startOfDay(year, parts.name ? monthOf(parts.name) : Number(parts.month), 1);
    // `2011-12` is as often a season or a fiscal year.
    if (Number(parts.month) !== (year + 1) % 100) mayBeSeasons = false;
    return Number.isNaN(time) ? "veto" : time;
  });
  if (!conversion || mayBeSeasons) return undefined;
  const notes = oddCellNotes(column, conversion.oddRows, "a month");
  return { name: column.name, type: "date", numbers: conversion.numbers, notes };
}

function partsOf(text: string): Partial<Record<"year" | "month" | "name", string>> | undefined {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (match) return match.groups;
  }
  return undefined;
}
