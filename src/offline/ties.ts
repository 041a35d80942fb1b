// A limit that falls among equals shows some of them and hides the rest, so the reader is told.
import type { PlanRequest } from "../chat/planner.js";
import type { Result } from "../result/types.js";

/** The result, with a note if the first row that its limit cuts off ties with the last one shown. */
export async function withTieNote(result: Result, { run }: PlanRequest): Promise<Result> {
  const { limit, order, dimensions = [], timeDimensions = [], measures = [] } = result.query;
  const [key] = order ?? [];
  if (!key || !limit || result.rows.length < limit) return result;
  const shown = [...dimensions, ...timeDimensions.map(({ dimension }) => dimension), ...measures];
  const column = result.columns[shown.indexOf(key.id)];
  if (!column) return result;
  const [last, next] = (await run({ ...result.query, offset: limit - 1, limit: 2 })).rows;
  if (!last || !next || last[column.name] !== next[column.name]) return result;
  const message = `There is a tie: rows that are left out have the same "${column.label}" as the last one shown. Ask for a longer top or bottom list to see them.`;
  return { ...result, notes: [...result.notes, { code: "tie", message }] };
}
