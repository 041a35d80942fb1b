// Our instance of AlaSQL. It takes a while to import, so this file is loaded on first use.
import alasql from "alasql";
import { AGGREGATORS } from "./aggregators.js";
import type { CellRow } from "./cells.js";
import { KEY_FUNCTIONS, OPERATIONS } from "./functions.js";
import { functionName } from "./names.js";

/** The parts of AlaSQL that we use. Its own types leave some of them out. */
interface Alasql {
  readonly fn: Record<string, unknown>;
  readonly aggr: Record<string, unknown>;
  compile(sql: string): (bindings: object) => CellRow[];
}

const instance = alasql as unknown as Alasql;

for (const [name, fn] of [...Object.values(OPERATIONS), ...Object.entries(KEY_FUNCTIONS)]) {
  instance.fn[functionName(name)] = fn;
}
for (const [name, aggregator] of Object.entries(AGGREGATORS)) {
  instance.aggr[functionName(name)] = aggregator;
}

/** Runs one statement. `alasql(sql)` would cache it by a hash that can collide, and keep its rows. */
export function select(sql: string, bindings: object): CellRow[] {
  return instance.compile(sql)(bindings);
}
