// The tables that queries can reach once the views are applied, and what the data says of them.
import { present } from "../common/collections.js";
import type { Profile } from "../data/profile.js";
import type { Engine } from "../engines/engine.js";
import { hasNoTwins, profileByQuery } from "../engines/query-profile.js";
import { bucket } from "../expression/tree.js";
import { inferReferences } from "../schema/infer/index.js";
import type { Part, Queryable } from "../views/design.js";
import { withReferences } from "../views/keys.js";
import { applyViews } from "../views/views.js";
import type { Settings } from "./settings.js";

/** Whether each row of a view's joined table lands in at most one of the view's rows. */
async function isNeverRepeated(
  { table, keys }: Part,
  first: Queryable,
  engine: Engine,
): Promise<boolean> {
  const isOwn =
    table.columns.every((column) => !column.repeatedFrom) &&
    keys.every(({ left }) => left.part === 0 && !left.column.isEmpty);
  if (!isOwn) return false;
  return hasNoTwins(engine.run, first.rowsFor("everyone"), (read) =>
    keys.map(({ left, interval }) => {
      const value = read(first.columns.findIndex(({ name }) => name === left.column.name));
      return interval ? bucket(value, interval) : value;
    }),
  );
}

/** Clears the doubt about repeated rows where the data rules it out. Hidden rows are never asked. */
async function withKnownRepeats(view: Queryable, engine: Engine): Promise<Queryable> {
  if (!view.design || view.isRestricted) return view;
  const { parts, columns } = view.design;
  const first = present(parts[0]).table;
  const isSafe = [false];
  for (const part of parts.slice(1)) isSafe.push(await isNeverRepeated(part, first, engine));
  return {
    ...view,
    columns: view.columns.map((column, i) =>
      isSafe[present(columns[i]).part] ? { ...column, repeatedFrom: undefined } : column,
    ),
  };
}

export async function openTables(
  engine: Engine,
  { views, schema }: Settings,
): Promise<Profile & { tables: readonly Queryable[] }> {
  const stored = engine.profile;
  let tables: Queryable[] = [];
  for (const table of applyViews(views, stored.tables))
    tables.push(await withKnownRepeats(table, engine));
  if (views.length > 0 && !schema) tables = withReferences(tables, await inferReferences(stored));

  const byName = new Map(tables.map((table) => [table.name, table]));
  const ofViews = profileByQuery(tables, (table) => table.rowsFor("everyone"), engine.run);
  const of = (name: string) => (byName.get(name)?.design ? ofViews : stored);
  /** A joined column is combined from the rows that a viewer sees, so its twins differ by viewer. */
  const varies = (name: string, column: string) => {
    const { isRestricted, design, columns } = present(byName.get(name));
    const isImputed = design?.columns.some((shown) => shown.name === column && shown.imputation);
    return (
      isRestricted &&
      (isImputed || columns.some((known) => known.name === column && known.repeatedFrom))
    );
  };
  return {
    tables,
    sample: (name, column) => of(name).sample(name, column),
    countFound: (name, column, values) => of(name).countFound(name, column, values),
    isUnique: async (name, columns) =>
      !columns.some((column) => varies(name, column)) && of(name).isUnique(name, columns),
  };
}
