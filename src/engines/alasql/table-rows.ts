import { cellReader, type Table } from "../../data/table.js";
import type { CellRow } from "./cells.js";
import { codeName, ROW_NUMBER, storedColumnName } from "./names.js";

/** A table as the row objects that AlaSQL reads. Each is just its number; the cells stay in their columns. */
export function tableRows(table: Table): CellRow[] {
  class StoredRow {
    readonly [ROW_NUMBER]: number;

    constructor(row: number) {
      this[ROW_NUMBER] = row;
    }
  }
  const define = (name: string, read: (row: number) => unknown) =>
    Object.defineProperty(StoredRow.prototype, name, {
      get(this: StoredRow) {
        return read(this[ROW_NUMBER]);
      },
    });

  for (const [index, column] of table.columns.entries()) {
    define(storedColumnName(index, column.name), cellReader(column));
    if (column.type === "string") define(codeName(index), (row) => (column.codes[row] ?? -1) + 1);
  }
  return Array.from(
    { length: table.rowCount },
    (_, row) => new StoredRow(row) as unknown as CellRow,
  );
}
