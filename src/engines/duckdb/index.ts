import { z } from "zod/v3";
import { type Frame, readFrames } from "../../data/frames.js";
import { type DataSource, OPEN_ENGINE } from "../engine.js";
import { sqlEngine } from "../sql/engine.js";
import { readSourceOptions, type SourceOptions } from "../sql/options.js";
import { executor, loadDuckdb } from "./connection.js";
import { DUCKDB } from "./dialect.js";
import { storeFrame } from "./frames.js";

export interface DuckdbOptions extends SourceOptions {
  tables: Readonly<Record<string, Frame>>;
}

/** Tables in DuckDB, as data for `new SemanticAgent`. */
export async function duckdb(options: DuckdbOptions): Promise<DataSource> {
  const { tables, timeoutMs } = readSourceOptions("duckdb", { tables: z.unknown() }, options);
  const driver = await loadDuckdb();
  const opened: { closeSync(): void }[] = [];
  return {
    async [OPEN_ENGINE](reading) {
      const instance = await driver.DuckDBInstance.create(":memory:");
      const connection = await instance.connect();
      opened.push(connection, instance);
      const stored = [];
      for (const table of readFrames(tables, reading).tables)
        stored.push(await storeFrame(driver, connection, table, table.name));
      return sqlEngine(
        "duckdb",
        DUCKDB,
        { product: "DuckDB", timeoutMs, execute: executor(driver, instance) },
        stored,
      );
    },
    async close() {
      for (const resource of opened.splice(0)) resource.closeSync();
    },
  };
}
