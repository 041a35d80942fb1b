import { SemanticAgentError } from "../common/errors.js";

const MOST_BYTES = 500_000_000;

/** The way out for a file that is too much for `loadTables`. */
export const USE_DUCKDB = 'Query it with the DuckDB source, "semantic-agent/duckdb".';

/** Throws if a file, as it lies on disk or once unpacked, is too large to hold in memory. */
export function checkSize(path: string, bytes: number, state?: "unpacked"): void {
  if (bytes <= MOST_BYTES) return;
  const size = `${Math.ceil(bytes / 1e6)} MB${state ? ` ${state}` : ""}`;
  const message = `This file has ${size}, and loadTables reads at most ${MOST_BYTES / 1e6} MB. ${USE_DUCKDB}`;
  throw new SemanticAgentError("limit_exceeded", [{ path, message }]);
}
