// Rows are grouped by their key so that two of the same name stay apart. Where no two share a name,
// the key is only clutter, and a second series in a chart.
import type { PlanRequest } from "../../chat/planner.js";
import { nameInSql } from "../../expression/names.js";
import type { TableOutline } from "../../query/outline.js";
import type { Query } from "../../query/types.js";
import type { Draft } from "./compose.js";
import { keyOf } from "./tables.js";

async function hasNamesakes(table: TableOutline, names: string[], { run }: PlanRequest) {
  const { rows } = await run({
    define: { measures: [{ name: "namesakes", type: "count", sql: `${nameInSql(table.name)}.*` }] },
    dimensions: names,
    filters: [{ member: "namesakes", operator: "gt", values: [1] }],
    limit: 1,
  });
  return rows.length > 0;
}

/** The draft's query without the keys that tell nothing apart. */
export async function withoutNeedlessKeys(
  { query, keyed }: Draft,
  request: PlanRequest,
): Promise<Query> {
  let dimensions = query.dimensions ?? [];
  for (const table of keyed) {
    const key = keyOf(table, request.outline);
    const others = dimensions.filter((name) => !key.includes(name));
    const names = others.filter((name) =>
      table.dimensions.some(({ fullName }) => fullName === name),
    );
    if (names.length > 0 && !(await hasNamesakes(table, names, request))) dimensions = others;
  }
  return { ...query, dimensions };
}
