import { freeName, quote } from "../common/names.js";
import { type DecimalMark, isBlank } from "../data/cells.js";
import { invalidData } from "../data/frame-columns.js";
import { readNumber } from "../data/numbers.js";
import type { LoadedFrame, Remark } from "./format.js";
import { removeTotals } from "./totals.js";

interface GridRow {
  readonly cells: readonly string[];
  readonly position: number;
  readonly followsBlank: boolean;
}

const MOST_TITLES = 20;
const FOOTNOTE = /^\s*(?:[*†#]|(?:sources?|notes?)\s*:)/i;

/** Gathers rows of text into columns, telling the table from the titles and notes around it. */
export class Grid {
  private header: readonly string[] | undefined;
  private columns: string[][] = [];
  private readonly remarks: Remark[] = [];
  /** Rows with only a first cell: titles or footnotes, unless the rows after them say otherwise. */
  private held: GridRow[] = [];
  private followsBlank = false;
  private repeatedHeaders = 0;

  /** `placeAt` turns a row's position into the place that a message names. */
  constructor(private readonly placeAt: (position: number) => string) {}

  /** Takes the next row. */
  add(cells: readonly string[], position: number): void {
    const lastFilled = cells.findLastIndex((cell) => !isBlank(cell));
    const row = { cells, position, followsBlank: this.followsBlank };
    this.followsBlank = lastFilled < 0;
    if (lastFilled < 0) return;
    if (lastFilled === 0 && this.columns.length !== 1) {
      this.held.push(row);
      if (!this.header && this.held.length > MOST_TITLES) this.release();
      return;
    }
    if (!this.header && this.held.length > 0 && canFollowTitles(row)) this.skip("title", 0);
    if (this.held.length > 0) this.release();
    this.accept(row);
  }

  /** The table, once every row has been added. */
  finish(mark?: DecimalMark): { frame: LoadedFrame; remarks: Remark[] } {
    const footnotes = this.held.findIndex(
      (row) => row.followsBlank || FOOTNOTE.test(row.cells[0] ?? ""),
    );
    if (this.header && footnotes >= 0) this.skip("footnote", footnotes);
    this.release();
    if (!this.header) {
      throw invalidData(this.placeAt(0), "The file is empty. It needs at least a header row.");
    }
    if (this.repeatedHeaders > 0) {
      const message = `Skipped ${this.repeatedHeaders} row(s) that repeat the header.`;
      this.remarks.push({ code: "skipped_rows", message });
    }
    const totals = removeTotals(this.columns, mark);
    return { frame: toFrame(this.header, this.columns), remarks: [...this.remarks, ...totals] };
  }

  private skip(kind: "title" | "footnote", from: number): void {
    const rows = this.held.splice(from);
    const first = quote(rows[0]?.cells[0] ?? "");
    const more = rows.length > 1 ? ` and ${rows.length - 1} more line(s)` : "";
    this.remarks.push({ code: "skipped_rows", message: `Skipped the ${kind} ${first}${more}.` });
  }

  private release(): void {
    for (const row of this.held) this.accept(row);
    this.held = [];
  }

  private accept({ cells, position }: GridRow): void {
    const { header, columns } = this;
    if (!header) {
      this.header = cells;
      this.columns = cells.map(() => []);
      return;
    }
    if (cells.length > header.length && !cells.slice(header.length).every(isBlank)) {
      throw invalidData(
        this.placeAt(position),
        `This row has ${cells.length} cells, but the header has ${header.length}. ` +
          "Put quotes around a cell that holds the separator, or set delimiter.",
      );
    }
    if (header.length > 1 && header.every((name, index) => name === cells[index])) {
      this.repeatedHeaders++;
      return;
    }
    for (let index = 0; index < columns.length; index++) columns[index]?.push(cells[index] ?? "");
  }
}

// Otherwise `amount` above `1,5` would be a title, and the first value a header.
function canFollowTitles({ cells, followsBlank }: GridRow): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  const words = filled.filter((cell) => readNumber(cell, ".") === undefined);
  return followsBlank || (filled.length > 2 ? words.length > 0 : words.length === 2);
}

function toFrame(header: readonly string[], columns: readonly string[][]): LoadedFrame {
  const given = new Set(header.map((name) => name.trim()));
  const named = new Map<string, string[]>();
  for (const [index, cells] of columns.entries()) {
    const name = header[index]?.trim() ?? "";
    if (name === "" && cells.every(isBlank)) continue;
    const isTaken = (other: string) => named.has(other) || (other !== name && given.has(other));
    named.set(freeName(name || `column_${index + 1}`, isTaken), cells);
  }
  return Object.fromEntries(named);
}
