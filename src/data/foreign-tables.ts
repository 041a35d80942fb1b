// Tables of other libraries, recognised by shape so that none of them is imported.
import { isRecord } from "../common/values.js";

/** A column's name and its cells. */
export type NamedCells = readonly [name: string, cells: ArrayLike<unknown>];

interface ArqueroTable {
  columnNames(): string[];
  array(name: string): ArrayLike<unknown>;
}

interface ArrowField {
  readonly name: string;
  readonly type: { typeId?: number; timezone?: string | null; scale?: number };
}

interface ArrowTable {
  readonly schema: { readonly fields: readonly ArrowField[] };
  getChildAt(index: number): Iterable<unknown> | null;
}

interface DanfoFrame {
  readonly columns: readonly string[];
  readonly values: readonly (readonly unknown[])[];
}

interface PolarsFrame {
  readonly columns: readonly string[];
  toRecords(): Record<string, unknown>[];
}

const ARROW_TYPES = { decimal: 7, date: 8, timestamp: 10 };

function hasMethods(value: unknown, ...names: string[]): boolean {
  return isRecord(value) && names.every((name) => typeof value[name] === "function");
}

const isArquero = (value: unknown): value is ArqueroTable =>
  hasMethods(value, "columnNames", "array");
const isArrow = (value: unknown): value is ArrowTable =>
  hasMethods(value, "getChildAt") && isRecord(value) && isRecord(value.schema);
const isDanfo = (value: unknown): value is DanfoFrame => hasMethods(value, "iloc", "addColumn");
const isPolars = (value: unknown): value is PolarsFrame =>
  hasMethods(value, "getColumns", "toRecords");

/** Whether a value is an Arquero, Arrow, Danfo or Polars table. */
export function isForeignTable(value: unknown): boolean {
  return isArquero(value) || isArrow(value) || isDanfo(value) || isPolars(value);
}

/** The columns of another library's table; `undefined` for anything else. */
export function foreignColumns(table: unknown): NamedCells[] | undefined {
  if (isArquero(table)) return table.columnNames().map((name) => [name, table.array(name)]);
  if (isArrow(table)) {
    return table.schema.fields.map(({ name, type }, index) => [
      name,
      Array.from(table.getChildAt(index) ?? [], (cell) => arrowCell(cell, type)),
    ]);
  }
  if (isDanfo(table)) {
    const { columns, values } = table;
    return columns.map((name, index) => [String(name), values.map((row) => row[index])]);
  }
  if (!isPolars(table)) return undefined;
  const rows = table.toRecords();
  return table.columns.map((name) => [name, rows.map((row) => row[name])]);
}

// Arrow hands out times as bare milliseconds, and decimals without their point.
function arrowCell(cell: unknown, { typeId, timezone, scale = 0 }: ArrowField["type"]): unknown {
  if (cell === null || cell === undefined) return null;
  if (typeId === ARROW_TYPES.decimal && typeof cell !== "number") {
    return scale === 0 ? BigInt(String(cell)) : Number(`${cell}e${-scale}`);
  }
  if (typeId !== ARROW_TYPES.date && typeId !== ARROW_TYPES.timestamp) return cell;
  const date = new Date(Number(cell));
  return timezone ? date : date.toISOString().replace(/(\.000)?Z$/, "");
}
