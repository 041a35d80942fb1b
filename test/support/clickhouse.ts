// The real ClickHouse engine in this process, driven through the official client.
import { createClient } from "@clickhouse/client";
import { formatTime } from "../../src/common/calendar.js";
import { isTemporal } from "../../src/common/values.js";
import { readFrames } from "../../src/data/frames.js";
import { type Column, cellReader, type Table } from "../../src/data/table.js";
import { clickhouse } from "../../src/engines/clickhouse/index.js";
import { quote } from "../../src/engines/clickhouse/syntax.js";

const { createChdbConnection } = await import("chdb/connection").catch((cause) => {
  const fix = "npm install --no-save --ignore-scripts chdb@3.4.0";
  throw new Error(`The ClickHouse tests need chdb. Run: ${fix}`, { cause });
});

/** A session of its own, since chdb keeps a request's settings, `readonly` among them. */
export const newClient = () => createClient({ connection: createChdbConnection() });

export const admin = newClient();
let databases = 0;

/** A source over a new database, which `fill` is given the name of. Closing the source drops it. */
export async function scratch(
  fill: (database: string) => Promise<unknown>,
  { settings = {}, ...options }: { settings?: object; timeoutMs?: number; tables?: string[] } = {},
) {
  const database = `scratch_${++databases}`;
  await admin.command({ query: `CREATE DATABASE ${database} ENGINE = Memory` });
  await admin.command({ query: `USE ${database}` });
  await fill(database);
  const client = newClient();
  await client.command({ query: `USE ${database}` });
  // A zone that is no one's, so that any reliance on the server's shows.
  await client.command({
    query: "SELECT 1",
    clickhouse_settings: { session_timezone: "Pacific/Chatham", ...settings },
  });
  const close = async () => {
    await client.close();
    await admin.command({ query: "USE default" });
    await admin.command({ query: `DROP DATABASE ${database}` });
  };
  return { ...(await clickhouse(client, options)), client, database, close };
}

function typeOf(column: Column, cells: readonly unknown[]): string {
  const isWhole = cells.every((cell) => cell === null || Number.isSafeInteger(cell));
  const type = {
    string: "String",
    number: isWhole ? "Int64" : "Float64",
    boolean: "Bool",
    date: "Date32",
    datetime: "DateTime64(3, 'UTC')",
  }[column.type];
  return cells.includes(null) ? `Nullable(${type})` : type;
}

async function store({ name, columns, rowCount }: Table): Promise<void> {
  const cells = columns.map((column) => {
    const read = cellReader(column);
    const { type } = column;
    return Array.from({ length: rowCount }, (_, row) => read(row)).map((cell) =>
      cell !== null && isTemporal(type) ? formatTime(Number(cell), type) : cell,
    );
  });
  // A column with no values has no type, which in ClickHouse only a view's column can lack.
  const untyped = columns.filter(({ isEmpty }) => isEmpty).map((it) => `NULL AS ${quote(it.name)}`);
  const table = quote(untyped.length > 0 ? `${name} cells` : name);
  const definitions = columns.map((it, i) => `${quote(it.name)} ${typeOf(it, cells[i] ?? [])}`);
  await admin.command({ query: `CREATE TABLE ${table} (${definitions}) ENGINE = Memory` });
  const values = Array.from({ length: rowCount }, (_, row) => cells.map((all) => all[row]));
  await admin.insert({ table, values });
  if (untyped.length === 0) return;
  const select = `SELECT * REPLACE (${untyped}) FROM ${table}`;
  await admin.command({ query: `CREATE VIEW ${quote(name)} AS ${select}` });
}

/**
 * The frames as tables. Only a column with a missing cell is `Nullable`. With `CLICKHOUSE_READONLY`
 * set, they are read by a user who may change no setting.
 */
export function clickhouseOver(frames: unknown) {
  const { tables } = readFrames(frames, { timezone: "UTC" });
  const settings = process.env.CLICKHOUSE_READONLY ? { readonly: 1 } : {};
  async function fill() {
    for (const table of tables) await store(table);
  }
  return scratch(fill, { settings, tables: tables.map(({ name }) => name) });
}
