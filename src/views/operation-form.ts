// Reads `{ view: source }` and `{ join: sources }`.
import { present } from "../common/collections.js";
import { at, each, fail } from "../common/faults.js";
import { quote } from "../common/names.js";
import {
  type Design,
  type DesignColumn,
  designColumn,
  findColumn,
  type JoinKey,
  joinKey,
  type Queryable,
  sharedKey,
  withColumns,
} from "./design.js";
import type { OperationDefinition, SourceDefinition } from "./grammar.js";

interface Source {
  readonly table: Queryable;
  readonly definition: SourceDefinition;
}

function columnsNamed({ table }: Source, key: string, names: readonly string[] | undefined) {
  return names && each(key, names, (name) => findColumn(table.columns, name, table.name));
}

function recipientsOf(source: Source) {
  const columns = columnsNamed(source, "recipients", source.definition.recipients);
  // As a number, the list `101,102` would name the group `101102`.
  const merged = columns?.find(({ hadCommas }) => hadCommas);
  if (!merged) return columns;
  return at("recipients", () =>
    fail(
      `The lists in ${quote(merged.name)} were read as numbers. End its name in "_code" in the data, so that they stay text.`,
    ),
  );
}

/** The columns that a source gives the view, under their new names. */
function shownColumns(source: Source, part: number): DesignColumn[] {
  const { table, definition } = source;
  const { incl, excl, xlt = [], subObj } = definition;
  const dropped = columnsNamed(source, "excl", excl) ?? [];
  const kept = new Set(
    columnsNamed(source, "incl", incl) ??
      table.columns.filter((column) => !dropped.includes(column)),
  );
  const renamed =
    columnsNamed(
      source,
      "xlt",
      xlt.map(({ old }) => old),
    ) ?? [];
  return [...kept]
    .map((column) => designColumn(table, { part, column }, xlt[renamed.indexOf(column)]?.new))
    .map((column) =>
      subObj
        ? { ...column, name: `${subObj}.${column.name}`, path: [subObj, ...column.path] }
        : column,
    );
}

/** A side with no `common` has the other's key under the same names. */
function keysOf(first: Source, source: Source): JoinKey[] {
  const [left, right] = [first.definition.common, source.definition.common];
  const lefts = columnsNamed(first, "common", left ?? right);
  const rights = columnsNamed(source, "common", right ?? left);
  if (!lefts || !rights) {
    const own = first.table.columns.map((column) => designColumn(first.table, { part: 0, column }));
    return [sharedKey(own, source.table, 'Name each source\'s key in "common".')];
  }
  if (lefts.length !== rights.length)
    fail(`"common" must name ${lefts.length} columns, as it does for ${first.table.name}.`);
  return rights.map((column, i) => joinKey({ part: 0, column: present(lefts[i]) }, column));
}

export function readOperationView(
  definition: OperationDefinition,
  find: (name: string) => Queryable,
): Design {
  const { name, view, join = [], singleRow = false } = definition;
  const sources: Source[] = [];
  let columns: DesignColumn[] = [];
  const parts = (view ? [view] : join).map((given, part) =>
    at(view ? "view" : `join[${part}]`, () => {
      const source = { table: at("table", () => find(given.table)), definition: given };
      sources.push(source);
      columnsNamed(source, "common", given.common);
      columns = withColumns(columns, shownColumns(source, part));
      return {
        table: source.table,
        keys: part === 0 ? [] : keysOf(present(sources[0]), source),
        recipients: recipientsOf(source),
      };
    }),
  );
  if (columns.length === 0) fail('It would have no columns. Keep some, in "incl" or "excl".');
  const clash = columns.find((column) =>
    columns.some(({ path }) => path.length > 1 && path[0] === column.name),
  );
  if (clash) fail(`${quote(clash.name)} is both a column and a "subObj". Rename one.`);
  return { name, parts, columns, singleRow };
}
