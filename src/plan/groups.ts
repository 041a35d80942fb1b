// Finds a query's groups and their totals: each table's apart, then side by side.
import { groupBy, present } from "../common/collections.js";
import { literal, mapLeaves, test } from "../expression/tree.js";
import { type Condition, testsOf } from "../query/resolved.js";
import { isToOne } from "../schema/paths.js";
import type { Context } from "./context.js";
import { keyName } from "./join-tree.js";
import { filtersInPlace, type Grain, pass } from "./pass.js";
import {
  columnsOf,
  group,
  missing,
  type Output,
  type Over,
  project,
  type Relation,
  ref,
  rowsOf,
  type Scalar,
  type ScalarLeaf,
  type Source,
  sourceOf,
  union,
} from "./relation.js";
import { detailRoute, homesOf, keptRoutes, noteJoins } from "./roots.js";
import { type Route, reroot, reversed } from "./routes.js";
import { type Formula, isCount, type Term, type Total } from "./terms.js";

/** A relation with a row for each group: its keys, then a column for each of `terms`. */
export interface Groups {
  readonly relation: Relation;
  readonly terms: readonly Term[];
}

export interface Grouping extends Grain {
  /** The groups with no rows that are wanted too: those that the joins keep, or all. */
  readonly empties: "none" | "kept" | "all";
  /** Totals that are only sorted by, and so bring no groups of their own. */
  readonly sortedBy?: readonly Total[];
}

interface Part extends Groups {
  readonly bringsGroups: boolean;
}

/** The formula's value on a source of `groups`, or of a relation that starts with their columns. */
export function formulaOn(source: Source, groups: Groups, formula: Formula): Scalar {
  const first = groups.relation.fields.length - groups.terms.length;
  return mapLeaves<Term, ScalarLeaf>(formula, (term) =>
    ref(source, first + groups.terms.indexOf(term)),
  );
}

export const flag = (name: string, isSet: boolean): Output => ({
  name,
  value: literal(isSet ? 1 : 0, "number"),
});
export const isSet = (value: Scalar): Scalar => test("=", value, literal(1, "number"));

function overNoRows(term: Term): Output {
  return { name: term.name, value: literal(isCount(term) ? 0 : null, term.type) };
}

function passesOver(
  route: Route,
  grouping: Grouping,
  totals: readonly Total[],
  context: Context,
): Groups[] {
  noteJoins(
    route,
    grouping.keys,
    [...grouping.filters, ...totals.flatMap((total) => total.filters)],
    context,
  );
  const inPlace = totals.filter((total) => filtersInPlace(total, route));
  const apart = groupBy(
    totals.filter((total) => !inPlace.includes(total)),
    (total) => total.filters,
  );
  // The pass without the measures' own filters is made even with no totals, for its groups.
  const passes: [readonly Condition[], Total[]][] = [[[], inPlace], ...apart];
  return passes
    .filter(([, terms]) => terms.length + grouping.keys.length > 0)
    .map(([filters, terms]) => ({
      relation: pass(
        route,
        { ...grouping, filters: [...grouping.filters, ...filters] },
        terms,
        context,
      ),
      terms,
    }));
}

/** Stacks the parts and groups them again, which needs no join on keys that may be missing. */
function merge(parts: readonly Part[], keyCount: number): Groups {
  if (parts.length === 1) return present(parts[0]);
  const terms = parts.flatMap((part) => part.terms);
  const isFlagged = parts.some((part) => !part.bringsGroups);
  const stacked = parts.map((part) => {
    const source = sourceOf(part.relation);
    return project(part.relation.name, rowsOf(source), [
      ...columnsOf(source).slice(0, keyCount),
      ...terms.map((term) =>
        part.terms.includes(term)
          ? { name: term.name, value: formulaOn(source, part, term) }
          : overNoRows(term),
      ),
      ...(isFlagged ? [flag("is_group", part.bringsGroups)] : []),
    ]);
  });
  const all = sourceOf(union("all_totals", stacked));
  const columns = columnsOf(all);
  const values = columns
    .slice(keyCount)
    .map(({ name, value }) => ({ name, value: { fn: "max", argument: value } as const }));
  const relation = group("totals", rowsOf(all), columns.slice(0, keyCount), values);
  if (!isFlagged) return { relation, terms };
  const merged = sourceOf(relation);
  const rows = rowsOf(merged, isSet(ref(merged, columns.length - 1)));
  return { relation: project("groups", rows, columnsOf(merged).slice(0, -1)), terms };
}

/** For each dimension table, the groups that it has by itself, the most detailed first. */
function ownGroups(
  grouping: Grouping,
  routes: readonly Route[],
  measured: readonly Route[],
  context: Context,
) {
  return homesOf(grouping.keys)
    .map((home) => {
      const route = reroot(present(routes[0]), home);
      const toMeasures = measured
        .flatMap((measure) => reversed(measure.to(home)))
        .filter((step) => !step.toOne);
      const narrows = (filter: Condition) =>
        testsOf([filter]).every(
          ({ member }) =>
            member.kind !== "dimension" ||
            !route.to(member.home).some((step) => toMeasures.includes(step)),
        );
      const keys = grouping.keys.filter((key) => isToOne(route.to(key.dimension.home)));
      return {
        keys,
        relation: pass(route, { keys, filters: grouping.filters.filter(narrows) }, [], context),
      };
    })
    .sort((a, b) => b.keys.length - a.keys.length);
}

/** Adds the groups of `own`, which has only some of the keys, that no row of `groups` shows. */
function addUnshown(
  groups: Groups,
  grain: Grain,
  own: Pick<Grain, "keys"> & { relation: Relation },
): Groups {
  const [shown, added] = [sourceOf(groups.relation), sourceOf(own.relation)];
  const keys = grain.keys.map((key) => {
    const name = keyName(key);
    return own.keys.includes(key)
      ? { name, value: ref(added, own.keys.indexOf(key)) }
      : missing({ name, type: key.type });
  });
  const all = sourceOf(
    union("all_groups", [
      project("shown", rowsOf(shown), [...columnsOf(shown), flag("has_rows", true)]),
      project("empty", rowsOf(added), [
        ...keys,
        ...groups.terms.map(overNoRows),
        flag("has_rows", false),
      ]),
    ]),
  );
  const width = groups.relation.fields.length;
  const partition = own.keys.map((key) => ref(all, grain.keys.indexOf(key)));
  const isShown: Over = {
    kind: "over",
    type: "number",
    fn: "max",
    argument: ref(all, width),
    partition,
  };
  const marked = sourceOf(
    project("marked_groups", rowsOf(all), [
      ...columnsOf(all),
      { name: "is_shown", value: isShown },
    ]),
  );
  const rows = rowsOf(marked, test("=", ref(marked, width), ref(marked, width + 1)));
  return { ...groups, relation: project("groups", rows, columnsOf(marked).slice(0, width)) };
}

export function groupsOf(grouping: Grouping, totals: readonly Total[], context: Context): Groups {
  const { keys, empties, sortedBy = [] } = grouping;
  const measured = [...new Set(totals.map((total) => total.home))].map((home) =>
    context.routes.from(home),
  );
  const routes = measured.length > 0 ? measured : [detailRoute(keys, context)];
  const groupsOnly = (relation: Relation): Part => ({ relation, terms: [], bringsGroups: true });

  const byHome = groupBy([...totals, ...sortedBy], (total) => total.home);
  const parts = routes.flatMap((route) =>
    passesOver(route, grouping, byHome.get(route.root) ?? [], context).map(
      (part): Part => ({ ...part, bringsGroups: true }),
    ),
  );
  const sortParts = [...byHome]
    .filter(([home]) => !routes.some((route) => route.root === home))
    .map(([home, terms]) => ({
      relation: pass(context.routes.from(home), grouping, terms, context),
      terms,
      bringsGroups: false,
    }));
  const kept = empties === "none" ? [] : routes.flatMap((route) => keptRoutes(route, keys));
  parts.push(...kept.map((route) => groupsOnly(pass(route, grouping, [], context))));

  const own = empties === "all" ? ownGroups(grouping, routes, measured, context) : [];
  parts.push(
    ...own
      .filter((table) => table.keys.length === keys.length)
      .map(({ relation }) => groupsOnly(relation)),
  );
  const all = own
    .filter((table) => table.keys.length < keys.length)
    .reduce((groups, table) => addUnshown(groups, grouping, table), merge(parts, keys.length));
  // Last, so that the empty groups get their values to sort by too.
  return merge([{ ...all, bringsGroups: true }, ...sortParts], keys.length);
}
