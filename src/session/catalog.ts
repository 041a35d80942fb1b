// All that an agent works out once about its data, for every conversation to share.

import { SemanticAgentError } from "../common/errors.js";
import { asSchemaFault, at, each } from "../common/faults.js";
import { readFrames } from "../data/frames.js";
import type { Clock } from "../data/periods.js";
import { wallClock } from "../data/zones.js";
import { alasqlEngine } from "../engines/alasql/engine.js";
import { type Engine, isDataSource, OPEN_ENGINE } from "../engines/engine.js";
import type { Example } from "../llm/options.js";
import { planQuery } from "../plan/plan.js";
import { scan } from "../plan/relation.js";
import { describeSchema } from "../query/describe-schema.js";
import { parseQuery } from "../query/grammar.js";
import { MemberIndex } from "../query/member-index.js";
import { MemberScope } from "../query/member-scope.js";
import type { Outline } from "../query/outline.js";
import type { ResolvedQuery } from "../query/resolved.js";
import type { Schema } from "../query/types.js";
import { buildModel } from "../schema/build.js";
import { inferSchema } from "../schema/infer/index.js";
import { matchFrames } from "../schema/match-frames.js";
import type { Model } from "../schema/model.js";
import type { Queryable } from "../views/design.js";
import type { Settings } from "./settings.js";
import { openTables } from "./tables.js";

export interface Catalog {
  readonly engine: Engine;
  /** The tables and views that queries can reach. */
  readonly tables: readonly Queryable[];
  readonly schema: Schema;
  readonly model: Model;
  readonly outline: Outline;
  /** The `examples` option, checked and with full member names. */
  readonly examples: readonly Example[];
  /** Checks a query, as of now. */
  resolve(query: unknown): ResolvedQuery;
}

export function readClock({ now = new Date(), timezone }: Settings): Clock {
  const date: unknown = typeof now === "function" ? now() : now;
  if (date instanceof Date && !Number.isNaN(date.getTime())) {
    return { now: wallClock(date.getTime(), timezone), timezone };
  }
  throw new SemanticAgentError("invalid_schema", [
    { path: "options.now", message: "It must give a valid Date." },
  ]);
}

async function describe(engine: Engine, settings: Settings, anyPrefix: boolean): Promise<Catalog> {
  const profile = await openTables(engine, settings);
  const schema = settings.schema ?? (await inferSchema(profile));
  const model = await buildModel(schema, profile);
  const index = new MemberIndex(model, schema, anyPrefix);
  const outline = describeSchema(schema, index, readClock(settings));
  const resolve = (query: unknown) =>
    MemberScope.of(index, readClock(settings)).query(parseQuery(query));
  const examples = asSchemaFault(() =>
    each("examples", settings.examples, ({ question, query }) =>
      at("query", () => {
        const resolved = resolve(query);
        // Only planning finds a missing join.
        planQuery(resolved, { model, rowsOf: scan });
        return { question, query: resolved.query };
      }),
    ),
  );
  return { engine, tables: profile.tables, schema, model, outline, examples, resolve };
}

/** Reads the data now, so that later changes to it don't matter, and gives what loads the rest. */
export function openCatalog(data: unknown, settings: Settings): () => Promise<Catalog> {
  if (isDataSource(data))
    return async () => describe(await data[OPEN_ENGINE](settings), settings, false);
  const { schema, views } = settings;
  // An empty list tells nothing of its table, but a schema does.
  const isEmptyFrame = schema && Array.isArray(data) && data.length === 0;
  const { tables, named } = readFrames(isEmptyFrame ? [data] : data, settings);
  const areMatched = schema && !named && views.length === 0;
  const names = areMatched ? asSchemaFault(() => matchFrames(schema, tables)) : undefined;
  const matched = names
    ? tables.flatMap((table) =>
        names.has(table.name) ? { ...table, name: names.get(table.name) ?? "" } : [],
      )
    : tables;
  return () => describe(alasqlEngine(matched), settings, !named && !schema && views.length === 0);
}
