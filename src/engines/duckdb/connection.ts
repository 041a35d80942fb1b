import type { DuckDBInstance, DuckDBValue } from "@duckdb/node-api";
import type { Value } from "../../common/values.js";
import { loadDriver } from "../sql/driver.js";
import type { Execute } from "../sql/engine.js";

export type Driver = typeof import("@duckdb/node-api");

export function loadDuckdb(): Promise<Driver> {
  return loadDriver("@duckdb/node-api", () => import("@duckdb/node-api"));
}

/** Runs each statement on a connection of its own, so that cancelling one leaves the others alone. */
export function executor(driver: Driver, instance: DuckDBInstance): Execute {
  // Every value travels as text, which its placeholder casts. The driver would guess an integer from 1.5.
  const asText = (value: Value) => (value === null ? null : String(value));
  const toValue = (param: Value | Value[]): DuckDBValue =>
    Array.isArray(param) ? driver.listValue(param.map(asText)) : asText(param);

  return async ({ sql, params }, signal) => {
    const connection = await instance.connect();
    const interrupt = () => connection.interrupt();
    signal.addEventListener("abort", interrupt);
    try {
      signal.throwIfAborted();
      return (await connection.runAndReadAll(sql, params.map(toValue))).getRows();
    } finally {
      signal.removeEventListener("abort", interrupt);
      connection.closeSync();
    }
  };
}
