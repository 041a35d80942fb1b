import widthOf from "fast-string-width";
import type { ReadableColumn } from "./cells.js";

const GAP = "  ";
// A longer cell sticks out of its column, rather than being cut or widening every row.
const WIDEST_COLUMN = 60;

/** A heading, a rule and a line for each row, aligned by the width that a terminal gives them. */
export function tableLines(columns: readonly ReadableColumn[]): string[] {
  const padded = columns.map(paddedLines);
  const lineAt = (index: number) => padded.map((lines) => lines[index]).join(GAP);
  return (padded[0] ?? []).map((_, index) => lineAt(index).trimEnd());
}

function paddedLines({ heading, cells, align }: ReadableColumn): string[] {
  const widest = cells.reduce((most, cell) => Math.max(most, widthOf(cell)), widthOf(heading));
  const width = Math.min(widest, WIDEST_COLUMN);
  const pad = (text: string) => {
    const space = " ".repeat(Math.max(width - widthOf(text), 0));
    return align === "right" ? space + text : text + space;
  };
  return [pad(heading), "-".repeat(width), ...cells.map(pad)];
}
