// fast-check shrinks choices, and one changed choice here reshapes all that follow it. Taking
// parts out of the finished case gives a far smaller one.
import { agentFor, compareAnswers } from "./compare.js";
import { membersIn } from "./evaluator/expressions.js";
import { keepsItsTimes } from "./generator/data.js";
import { framesOf, membersUsed, queryJson, schemaJson } from "./generator/spell.js";

const withoutEach = (items) => items.map((_, at) => items.toSpliced(at, 1));

function* smallerQueries(query) {
  for (const key of ["limit", "offset", "includeEmpty"]) {
    if (query[key] !== undefined) yield { ...query, [key]: undefined };
  }
  for (const key of ["filters", "order", "measures", "dimensions"]) {
    for (const rest of withoutEach(query[key])) yield { ...query, [key]: rest };
  }
  for (const [at, filter] of query.filters.entries()) {
    for (const inner of filter.and ?? filter.or ?? []) {
      yield { ...query, filters: query.filters.with(at, inner) };
    }
  }
  for (const [at, measure] of query.measures.entries()) {
    for (const inner of membersIn(measure.expression)) {
      if (inner.kind) yield { ...query, measures: query.measures.with(at, inner) };
    }
  }
}

function* smallerCases({ data, query }) {
  for (const smaller of smallerQueries(query)) yield { data, query: smaller };
  for (const [at, table] of data.tables.entries()) {
    for (const rows of withoutEach(table.rows).filter((rows) => keepsItsTimes({ rows }))) {
      yield { data: { ...data, tables: data.tables.with(at, { ...table, rows }) }, query };
    }
  }
}

/** The case with only the members and columns that its query and joins need. */
function pruned({ data, query }) {
  const used = membersUsed(query);
  const keys = data.joins.flatMap((join) => join.columns.flat());
  const needed = (member) => used.includes(member) || keys.includes(member.column);
  const tables = data.tables.map((table) => ({
    ...table,
    dimensions: table.dimensions.filter((one) => needed(one) || one.column === "n"),
    measures: table.measures.filter(needed),
  }));
  return { data: { ...data, tables }, query };
}

async function answersTo(engine, { data, query }) {
  return compareAnswers(await agentFor(engine, data), data, query);
}

/** A small case that disagrees in the same way, as text to paste into a plain test. */
export async function describeSmallest(engine, failing) {
  let smallest = pruned(failing);
  let answers = await answersTo(engine, smallest);
  const shrinkOnce = async () => {
    for (const candidate of smallerCases(smallest)) {
      // Taking a part out can leave a query that makes no sense to either side.
      const found = await answersTo(engine, candidate).catch(() => undefined);
      if (!found || found.agree || found.message !== answers.message) continue;
      [smallest, answers] = [pruned(candidate), found];
      return true;
    }
    return false;
  };
  while (await shrinkOnce());
  const { data, query } = smallest;
  const parts = { frames: framesOf(data), schema: schemaJson(data), query: queryJson(query) };
  return Object.entries({ ...parts, ...answers })
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .join("\n");
}
