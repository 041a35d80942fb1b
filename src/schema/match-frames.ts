// Gives unnamed frames to a custom schema's tables, by their columns.
import { groupBy } from "../common/collections.js";
import { SemanticAgentError } from "../common/errors.js";
import { fail } from "../common/faults.js";
import { listed, looseName, quote } from "../common/names.js";
import type { TableInfo } from "../data/profile.js";
import { parseExpression, type Syntax } from "../expression/parse.js";
import type { TableDefinition } from "./types.js";

function namesIn(syntax: Syntax): string[] {
  if (syntax.kind === "name") return [syntax.text];
  return "args" in syntax ? syntax.args.flatMap(namesIn) : [];
}

/** The names in `sql`, and the text itself, which may be one. A fault in it is reported later. */
function mentions(sql: string): string[] {
  try {
    return [sql, ...namesIn(parseExpression(sql))];
  } catch (thrown) {
    if (thrown instanceof SemanticAgentError) return [sql];
    throw thrown;
  }
}

/** The loose names of the columns that `entries` seem to need. */
function wantedColumns(
  entries: readonly TableDefinition[],
  schema: readonly TableDefinition[],
): Set<string> {
  const own = entries.flatMap(({ dimensions = [], measures = [], primaryKey = [] }) => [
    ...[...dimensions, ...measures].flatMap((member) => mentions(member.sql ?? member.name)),
    ...[primaryKey].flat(),
  ]);
  const keys = schema.flatMap(({ joins = [] }) => joins.flatMap((join) => mentions(join.sql)));
  const qualified = entries.flatMap(({ name }) =>
    [...own, ...keys]
      .filter((text) => text.startsWith(`${name}.`))
      .map((text) => text.slice(name.length + 1)),
  );
  return new Set([...own, ...qualified].map(looseName));
}

/**
 * The name of each frame that the schema uses, by the name that it has now. Pairs with the most
 * columns in common are settled first, then those that lack the fewest, then by position.
 */
export function matchFrames(
  schema: readonly TableDefinition[],
  frames: readonly TableInfo[],
): Map<string, string> {
  const tables = groupBy(schema, (entry) => entry.table ?? entry.name);
  const known = new Set(
    frames.flatMap(({ columns }) => columns.map(({ name }) => looseName(name))),
  );
  const pairs = [...tables].flatMap(([table, entries]) => {
    const wanted = new Set([...wantedColumns(entries, schema)].filter((name) => known.has(name)));
    return frames.map((frame) => {
      const shared = frame.columns.filter(({ name }) => wanted.has(looseName(name))).length;
      const isNamed = frame.name === table && shared === wanted.size;
      return { table, frame: frame.name, isNamed, shared, lacking: wanted.size - shared };
    });
  });
  pairs.sort((a, b) => +b.isNamed - +a.isNamed || b.shared - a.shared || a.lacking - b.lacking);

  const names = new Map<string, string>();
  const unmatched = new Set(tables.keys());
  for (const { table, frame } of pairs) {
    if (!names.has(frame) && unmatched.delete(table)) names.set(frame, table);
  }
  if (unmatched.size === 0) return names;
  return fail(
    `No frame is left for ${listed([...unmatched].map(quote))}. Pass a frame for each table, ` +
      "or give entries that share one the same `table`.",
  );
}
