import type { Value } from "../common/values.js";
import type { Profile } from "../data/profile.js";
import type { Relation } from "../plan/relation.js";

/** The SQL dialects that a query compiles to. */
export type Dialect = "alasql" | "duckdb" | "postgres" | "clickhouse";

/** SQL, and the values that are bound to it. */
export interface Statement {
  readonly sql: string;
  readonly params: (Value | Value[])[];
}

/** The rows of a relation, and the SQL that gave them. Dates are wall-clock milliseconds. */
export interface Execution extends Statement {
  readonly rows: readonly (readonly Value[])[];
}

/** Holds tables, describes them, and runs relational trees over them. */
export interface Engine {
  readonly dialect: Dialect;
  readonly profile: Profile;
  run(relation: Relation, signal?: AbortSignal): Promise<Execution>;
}
