// Copies typed frames into DuckDB.
import type { DuckDBAppender, DuckDBConnection } from "@duckdb/node-api";
import { DAY } from "../../common/calendar.js";
import { freeName } from "../../common/names.js";
import { type Column, cellReader, type Table } from "../../data/table.js";
import type { DatabaseTable } from "../sql/engine.js";
import { quoteName } from "../sql/standard.js";
import type { Driver } from "./connection.js";
import { DUCKDB } from "./dialect.js";

function isWhole(column: Column): boolean {
  return (
    column.type === "number" &&
    column.numbers.every((cell) => Number.isNaN(cell) || Number.isSafeInteger(cell))
  );
}

function cellWriter(
  driver: Driver,
  appender: DuckDBAppender,
  column: Column,
): (row: number) => void {
  const read = cellReader(column);
  const writers = {
    string: (cell: unknown) => appender.appendVarchar(String(cell)),
    boolean: (cell: unknown) => appender.appendBoolean(cell === true),
    number: (cell: unknown) => appender.appendDouble(Number(cell)),
    date: (cell: unknown) => appender.appendDate(driver.dateValue(Number(cell) / DAY)),
    datetime: (cell: unknown) =>
      appender.appendTimestamp(driver.timestampValue(BigInt(Math.round(Number(cell))) * 1000n)),
  };
  const write = writers[column.type];
  return (row) => {
    const cell = read(row);
    if (cell === null) appender.appendNull();
    else write(cell);
  };
}

/** Makes the table `name` from a frame. */
export async function storeFrame(
  driver: Driver,
  connection: DuckDBConnection,
  table: Table,
  name: string,
): Promise<DatabaseTable> {
  // DuckDB takes names that differ only in case for one.
  const taken = new Set<string>();
  const columns = table.columns.map((column) => {
    const stored = freeName(column.name, (candidate) => taken.has(candidate.toLowerCase()));
    taken.add(stored.toLowerCase());
    const type = isWhole(column) ? "BIGINT" : DUCKDB.types[column.type];
    return { name: stored, type, isFloat: type === "DOUBLE" };
  });
  const definitions = columns.map((column) => `${quoteName(column.name)} ${column.type}`);
  await connection.run(
    `CREATE TABLE ${quoteName(name)} (${definitions.join(", ") || "unused BOOLEAN"})`,
  );

  const appender = await connection.createAppender(name);
  const writers = table.columns.map((column) => cellWriter(driver, appender, column));
  for (let row = 0; row < table.rowCount; row++) {
    for (const write of writers) write(row);
    appender.endRow();
  }
  appender.closeSync();

  const infos = table.columns.map(({ name, type, notes, fault, isEmpty }) => ({
    name,
    type,
    notes,
    fault,
    isEmpty,
  }));
  return {
    info: { name: table.name, columns: infos, notes: table.notes },
    stored: { from: quoteName(name), columns },
  };
}
