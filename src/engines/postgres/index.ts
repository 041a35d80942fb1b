import { once } from "../../common/async.js";
import { remember } from "../../common/collections.js";
import { SemanticAgentError } from "../../common/errors.js";
import { type DataSource, type Engine, OPEN_ENGINE, type SourceOptions } from "../engine.js";
import { sqlEngine } from "../sql/engine.js";
import { NAMESPACE, readSourceOptions, TABLE_NAMES } from "../sql/options.js";
import { describeServer, readCatalog, readTable } from "./catalog.js";
import { postgresDialect } from "./dialect.js";
import { connect, hearErrors, type PostgresPool } from "./pool.js";

export type { PostgresPool };

/** What `postgres` takes besides the pool. */
export interface PostgresOptions extends SourceOptions {
  /** Default: the user's current schema, usually `public`. */
  schema?: string;
  /** The tables and views to read. Default: all of the schema's that the user may read. */
  tables?: readonly string[];
}

const SHAPE = { schema: NAMESPACE, tables: TABLE_NAMES };

/** A PostgreSQL schema as data for any number of `SemanticAgent`s. `close` leaves the pool open. */
export async function postgres(pool: PostgresPool, options?: PostgresOptions): Promise<DataSource> {
  // A single `Client` has `connect` too, but cannot give each statement its own transaction.
  if (typeof pool?.connect !== "function" || "connectionParameters" in pool) {
    const message = 'Give a Pool from "pg". To get that, run: npm install pg';
    throw new SemanticAgentError("invalid_schema", [{ path: "postgres", message }]);
  }
  const { schema, tables: wanted, timeoutMs } = readSourceOptions("postgres", SHAPE, options);
  const connection = connect(pool, timeoutMs);
  const server = await describeServer(connection);
  const tables = await readCatalog(connection, schema ?? server.schema ?? "public", wanted);
  const dialect = postgresDialect(server);
  // Agents in one zone share an engine, and with it what is known of the data.
  const engines = new Map<string, Engine>();
  const stopHearing = hearErrors(pool);

  return {
    async [OPEN_ENGINE]({ timezone }) {
      return remember(engines, timezone, () => {
        const read = tables.map((table) => readTable(table, timezone));
        return sqlEngine("postgres", dialect, connection, read);
      });
    },
    close: once(async () => stopHearing()),
  };
}
