import { quote } from "../common/names.js";
import { type DecimalMark, isBlank } from "../data/cells.js";
import { readNumberColumn } from "../data/number-column.js";
import type { Remark } from "./format.js";

const TOTAL_LABEL = /^\s*(?:grand\s+)?(?:totals?|totale|totaal|sum|summe|gesamt)\b/i;
const FLOAT_NOISE = 1e-9;

/**
 * Removes a first or last row that is labelled as a total and is the sum of the others. One that is
 * so labelled but doesn't add up may be data, so it stays, with a remark if it is last.
 */
export function removeTotals(columns: readonly string[][], mark?: DecimalMark): Remark[] {
  const last = (columns[0]?.length ?? 0) - 1;
  if (last < 1) return [];
  const remarks: Remark[] = [];
  for (const row of [last, 0]) {
    const label = columns.map((cells) => cells[row] ?? "").find((cell) => !isBlank(cell)) ?? "";
    if (!TOTAL_LABEL.test(label)) continue;
    if (isSumOfOthers(columns, row, mark)) {
      for (const cells of columns) cells.splice(row, 1);
      const message = `Left out the row ${quote(label)}, which is the sum of the others.`;
      return [{ code: "total_row", message }];
    }
    if (row === last) {
      const message = `Kept the last row, ${quote(label)}, since it is not the sum of the others.`;
      remarks.push({ code: "total_row", message });
    }
  }
  return remarks;
}

// Half is enough, since a total row often holds averages or rates beside its sums.
function isSumOfOthers(columns: readonly string[][], row: number, mark?: DecimalMark): boolean {
  const verdicts = columns.flatMap((cells) => {
    const column = readNumberColumn({ table: "", name: "", cells }, mark);
    if (column?.type !== "number") return [];
    const total = column.numbers[row] ?? NaN;
    const sum = column.numbers.reduce((sum, value, at) => sum + (at === row ? 0 : value || 0), 0);
    if (Number.isNaN(total) || (total === 0 && sum === 0)) return [];
    return [Math.abs(sum - total) <= FLOAT_NOISE * Math.max(1, Math.abs(total))];
  });
  return verdicts.length > 0 && verdicts.filter(Boolean).length * 2 >= verdicts.length;
}
