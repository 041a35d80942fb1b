import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, afterEach } from "vitest";
import { type DuckdbOptions, duckdb } from "../../../src/engines/duckdb/index.js";
import { type DataSource, SemanticAgent } from "../../../src/index.js";

type Options = ConstructorParameters<typeof SemanticAgent>[1];

const folder = mkdtempSync(join(tmpdir(), "duckdb-test-"));
const opened: DataSource[] = [];
afterEach(() => Promise.all(opened.splice(0).map((source) => source.close())));
afterAll(() => rmSync(folder, { recursive: true }));

export const pathOf = (name: string) => join(folder, name);

export function file(name: string, content: string | Uint8Array): string {
  const path = pathOf(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Runs SQL through the driver alone, and gives its rows. */
export async function direct(sql: string, path = ":memory:", params?: (string | number)[]) {
  const instance = await DuckDBInstance.create(path);
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(sql, params)).getRowsJS();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export async function parquet(name: string, select: string): Promise<string> {
  const path = file(name, "");
  await direct(`COPY (${select}) TO '${path.replaceAll("'", "''")}' (FORMAT parquet)`);
  return path;
}

export async function databaseFile(name: string, sql: string): Promise<string> {
  await direct(sql, pathOf(name));
  return pathOf(name);
}

/** A source that is closed after the test. */
export async function source(options: DuckdbOptions): Promise<DataSource> {
  const created = await duckdb(options);
  opened.push(created);
  return created;
}

export async function agentOver(given: DuckdbOptions, options: Options = {}) {
  return new SemanticAgent(await source(given), { llm: false, ...options });
}
