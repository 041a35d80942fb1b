import { listed, quote } from "../common/names.js";
import type { Note } from "../common/values.js";
import {
  betterFit,
  type CellReading,
  type ColumnHints,
  type Conversion,
  cellText,
  convert,
  type DecimalMark,
  oddCellNotes,
  placeOf,
  type RawColumn,
} from "./cells.js";
import { isNamedAsKey } from "./key-names.js";
import { likelyMark, type Marked, SMALL_NUMBER } from "./marks.js";
import { readNumber, readPlainNumber } from "./numbers.js";
import type { NumericColumn } from "./table.js";

/** What the cells showed of their spelling while they were read. */
interface Evidence {
  /** A cell that the other decimal mark would read as another number. */
  twoWay?: { readonly text: string; readonly value: number };
  /** Whether some cell's marks can be read in this way only. */
  isSettled: boolean;
  /** The decimal mark, if a cell written as text showed it. */
  shownMark?: DecimalMark;
  hadCommas?: boolean;
  readonly units: Set<string>;
  readonly infiniteRows: Set<number>;
}

type Attempt = Conversion & Evidence;

const TWO_WAY = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const INFINITE = /^\s*[+-]?inf(?:inity)?\s*$/i;
const WHOLE_NUMBER = /^\s*-?\d+(?:\.0+)?\s*$/;

/** The column as numbers, if it is. Its cells choose the decimal mark unless the user gave one. */
export function readNumberColumn(
  column: RawColumn,
  hints: ColumnHints,
): (NumericColumn & Marked) | undefined {
  const mark = hints.decimalMark;
  const first = attempt(column, mark ?? ".");
  const isClear = mark !== undefined || first?.oddRows.length === 0;
  const fitting = isClear ? first : (betterFit(first, attempt(column, ",")) ?? first);
  if (!fitting) return undefined;
  const isOpen = !mark && fitting.twoWay !== undefined && !fitting.isSettled;
  const hasBare = () =>
    Array.prototype.some.call(column.cells, (cell) => SMALL_NUMBER.test(String(cell)));
  const takesComma = isOpen && likelyMark(hints, fitting.twoWay?.text ?? "", hasBare) === ",";
  const chosen = (takesComma && attempt(column, ",")) || fitting;
  const notes = [
    ...oddCellNotes(column, chosen.oddRows, "a number"),
    ...oddCellNotes(column, [...chosen.infiniteRows], "finite"),
    ...(isOpen ? ambiguityNotes(column, chosen) : []),
    ...unitNotes(column, chosen),
  ];
  const shown = isOpen ? "open" : chosen.shownMark;
  const { numbers, hadCommas } = chosen;
  return { name: column.name, type: "number", numbers, notes, hadCommas, mark: shown };
}

function attempt(column: RawColumn, mark: DecimalMark): Attempt | undefined {
  const evidence: Evidence = { isSettled: false, units: new Set(), infiniteRows: new Set() };
  const isKey = isNamedAsKey(column.name);

  function weigh(text: string, digits: string, value: number): void {
    if (evidence.isSettled || !/[.,]/.test(digits)) return;
    // Amounts in dollars or pounds are not written with a decimal comma and three places.
    if (TWO_WAY.test(digits) && !/^[(-]?[$£].*,/.test(text)) {
      evidence.twoWay ??= { text, value };
      return;
    }
    evidence.isSettled = true;
    evidence.shownMark = mark;
  }

  function skipInfinite(row: number): number {
    evidence.infiniteRows.add(row);
    return NaN;
  }

  function readText(text: string, row: number): CellReading {
    const plain = mark === "." ? readPlainNumber(text) : NaN;
    if (!Number.isNaN(plain) && (!isKey || Number.isInteger(plain))) {
      if (!evidence.isSettled && text.includes(".")) weigh(text, text, plain);
      return plain;
    }
    const spelled = readNumber(text, mark);
    if (spelled === undefined) return INFINITE.test(text) ? skipInfinite(row) : "odd";
    // Keys such as `1.10` and `12E3` are labels, which a number would merge with others.
    if (spelled === "code" || (isKey && !WHOLE_NUMBER.test(text))) return "veto";
    weigh(text, spelled.digits, spelled.value);
    if (spelled.digits.includes(",")) evidence.hadCommas = true;
    if (spelled.unit) evidence.units.add(spelled.unit);
    return spelled.value;
  }

  const conversion = convert(column, (cell, row) => {
    if (typeof cell === "number") return Math.abs(cell) === Infinity ? skipInfinite(row) : cell + 0;
    if (typeof cell === "string") return readText(cell, row);
    if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? Number(cell) : "veto";
    if (typeof cell !== "object" || cell instanceof Date) return "odd";
    // A decimal library's value always writes itself with a point.
    evidence.isSettled = true;
    return readText(cellText(cell), row);
  });
  return conversion && { ...conversion, ...evidence };
}

function ambiguityNotes(column: RawColumn, { twoWay }: Evidence): Note[] {
  if (!twoWay) return [];
  const message =
    `${placeOf(column)} doesn't show whether its marks are for thousands or decimals: ` +
    `${quote(twoWay.text)} was read as ${twoWay.value}. ` +
    "To be sure, pass numbers, or set decimalMark in loadTables.";
  return [{ code: "ambiguous_number", message }];
}

function unitNotes(column: RawColumn, { units }: Evidence): Note[] {
  if (units.size < 2) return [];
  const message = `${placeOf(column)} mixes ${listed([...units])}. The amounts were not converted.`;
  return [{ code: "mixed_units", message }];
}
