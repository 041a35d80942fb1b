// Puts one reading's clauses together as a query, or says why they do not make one.
import { distinctBy } from "../../common/collections.js";
import { fail } from "../../common/faults.js";
import { quote } from "../../common/names.js";
import type { TableOutline } from "../../query/outline.js";
import type { Filter, Query, TimeDimension } from "../../query/types.js";
import { isAmount } from "../clauses/quantities.js";
import { type Clause, said } from "../clauses/types.js";
import type { Binder } from "./binder.js";
import { type BoundFilter, bindFilters, partnerFilter } from "./filters.js";
import { type Bound, isAdditive, Measures } from "./measures.js";
import { atMostOne, bindRank, bindSort } from "./order.js";
import { keyOf, labelsOf } from "./tables.js";

/** A query, and the tables whose key it shows only to keep rows of the same name apart. */
export interface Draft {
  readonly query: Query;
  readonly keyed: readonly TableOutline[];
}

const isMeasure = (bound: Bound) => bound.isMeasure;
const namesOf = (bounds: readonly Bound[]) => [...new Set(bounds.map(({ name }) => name))];

function columnsOf(table: TableOutline, names: readonly string[]): Bound[] {
  return table.dimensions
    .filter(({ fullName }) => names.includes(fullName))
    .map((member) => ({
      name: member.fullName,
      table,
      member: { ...member, table },
      isMeasure: false,
    }));
}

/** The columns that stand for a table's rows: their names, else their key, else all of them. */
function standIns(table: TableOutline, binder: Binder, wantsAll: boolean): Bound[] {
  binder.used.add(table);
  const all = table.dimensions.filter(({ fault }) => !fault).map(({ fullName }) => fullName);
  const labels = labelsOf(table).map(({ fullName }) => fullName);
  const brief = [labels, keyOf(table, binder.tables)].find(({ length }) => length > 0);
  return columnsOf(table, wantsAll ? all : (brief ?? all));
}

/** The time buckets that the clauses ask for. */
export function bindBuckets(clauses: readonly Clause[], binder: Binder): TimeDimension[] {
  return said(clauses, "bucket").map(({ field, granularity }) => ({
    dimension: binder.member(field).member.fullName,
    granularity,
  }));
}

/** What is asked for by name. Amounts are combined where the question is about groups or a total. */
function bindShown(clauses: readonly Clause[], binder: Binder, measures: Measures): Bound[] {
  const shown = said(clauses, "show").map((quantity) => measures.bind(quantity, true));
  const isRanked = said(clauses, "rankEnd").length > 0;
  const isListing = isRanked || clauses.some((clause) => clause.list ?? clause.distinct);
  if (isListing || !shown.every(({ member }) => !member || isAmount(member))) return shown;

  const grouping = said(clauses, "groupByTable").map((mention) => binder.table(mention));
  const hasGroups = clauses.some((clause) => clause.groupByField ?? clause.bucket);
  return shown.map((bound) => {
    if (bound.isMeasure || !bound.member) return bound;
    const hasMany = hasGroups || grouping.some((table) => !binder.isToOne(table, bound.table));
    const isTotal =
      binder.subjects.length === 0 && shown.every(({ member }) => !member || isAdditive(member));
    return hasMany || isTotal ? measures.combine(bound.member) : bound;
  });
}

/** Filters for the named tables that nothing `present` requires a row of: "customers with orders". */
function partnerFilters(present: readonly Bound[], binder: Binder): Filter[] {
  const tables = binder.subjects.map((mention) => binder.table(mention));
  if (new Set(binder.named.map((mention) => binder.table(mention))).size < binder.named.length) {
    // "Orders of customers with orders" speaks of two sets of rows, which one query cannot hold.
    const isPlain = new Set(binder.named.flatMap((mention) => mention.tables)).size === 1;
    if (!isPlain && new Set(tables).size < tables.length) fail("It names a table twice.");
  }
  const all = [...new Set([...binder.used, ...tables])];
  if (!all.some((hub) => all.every((table) => Number.isFinite(binder.distance(hub, table))))) {
    fail("I found no join that links all that it names.");
  }
  return tables
    .filter((table) => !present.some((bound) => bound.table === table))
    .map(partnerFilter);
}

/** Across a to-many step, "not" may mean "has none that is" or "has one that is not". */
export function checkNegations(
  filters: readonly BoundFilter[],
  from: readonly TableOutline[],
  binder: Binder,
): void {
  for (const { table, name } of filters.flatMap(({ on, isNegated }) => (isNegated ? on : []))) {
    if (from.every((start) => binder.isToOne(start, table))) continue;
    fail(`A row may have several of ${quote(name)}, so I cannot tell what the negation means.`);
  }
}

/** The query that the clauses spell. It throws a `Doubt`, or an `invalid_query` with the reason. */
export function compose(clauses: readonly Clause[], binder: Binder): Draft {
  const measures = new Measures(binder);
  const asked = bindShown(clauses, binder, measures);
  const groups = said(clauses, "groupByField").map((field) => measures.bind({ field }));
  const groupTables = said(clauses, "groupByTable").map((mention) => binder.table(mention));
  const listed = said(clauses, "list").map((mention) => binder.table(mention));
  const timeDimensions = bindBuckets(clauses, binder);
  const filters = bindFilters(said(clauses, "where"), binder, measures);
  const rank = bindRank(clauses, asked, binder, measures);
  const sort = atMostOne(said(clauses, "sort"));
  const sortKey = typeof sort?.by === "object" ? [measures.bind(sort.by)] : [];

  const tested = filters.flatMap(({ on }) => on);
  const amounts = [...asked, ...(rank ? [rank.by] : []), ...tested, ...sortKey].filter(isMeasure);
  const hasGroups = groups.length + groupTables.length + timeDimensions.length > 0;
  const isDistinct = said(clauses, "distinct").length > 0;
  const fields = asked.filter((bound) => !bound.isMeasure);
  const wantsAll =
    amounts.length + asked.length === 0 &&
    listed.length === 1 &&
    !rank &&
    !isDistinct &&
    !clauses.some((clause) => clause.namesOnly);
  const unnamed = [
    ...listed,
    ...groupTables.filter((table) => !fields.some((field) => field.table === table)),
  ];
  const columns = [
    ...groups,
    ...unnamed.flatMap((table) => standIns(table, binder, wantsAll && listed.includes(table))),
    ...fields,
    ...(rank && !rank.by.isMeasure ? [rank.by] : []),
  ];

  if (rank && (hasGroups || sort)) fail("I cannot rank within groups, or sort what is ranked.");
  if (rank && asked.some(isMeasure) && (!rank.by.isMeasure || columns.length === 0)) {
    fail("I cannot aggregate over what is ranked.");
  }
  if (amounts.length === 0 && timeDimensions.length > 0)
    fail("It names no amount for each period.");
  if (
    amounts.length > 0 &&
    columns.length + timeDimensions.length === 0 &&
    (rank || tested.some(isMeasure))
  ) {
    fail("It does not say which groups to compare.");
  }
  const isExtreme = ({ aggregation }: Bound) => aggregation === "min" || aggregation === "max";
  const strays = fields.filter(
    (field) =>
      !groups.some(
        ({ name, member }) => name === field.name || (member && "isKey" in member && member.isKey),
      ) && !groupTables.some((table) => binder.isToOne(table, field.table)),
  );
  if (asked.some(isMeasure) && strays.length > 0 && (hasGroups || asked.some(isExtreme))) {
    fail("It mixes single rows with aggregates.");
  }

  const subjects = binder.subjects.map((mention) => binder.table(mention));
  const perRow = hasGroups || columns.length === 0 ? groupTables : subjects.slice(0, 1);
  const keyed = perRow.filter((table) =>
    amounts.some((amount) => amount.table !== table || groupTables.includes(table)),
  );
  const keys = keyed.flatMap((table) => columnsOf(table, keyOf(table, binder.tables)));
  const shown = distinctBy([...columns, ...amounts], ({ name }) => name);
  checkNegations(
    filters,
    [...subjects.slice(0, 1), ...shown.slice(0, 1).map(({ table }) => table)],
    binder,
  );

  const order = rank
    ? { id: rank.by.name, direction: rank.direction }
    : sort && bindSort(sort, shown, groups, measures);
  const required = filters.flatMap(({ on, isNegated }) => (isNegated ? [] : on));
  const allFilters = [
    ...filters.map(({ filter }) => filter),
    ...partnerFilters([...shown, ...required], binder),
  ];
  const query: Query = {
    type: atMostOne(said(clauses, "chart")),
    ...(measures.defined.length > 0 && { define: { measures: measures.defined } }),
    dimensions: namesOf([...columns, ...keys]),
    timeDimensions,
    measures: namesOf(amounts),
    filters: allFilters,
    order: order ? [order] : [],
    limit: rank?.limit,
    ...(amounts.length === 0 && !isDistinct && { ungrouped: true }),
  };
  const isAsked = (table: TableOutline) =>
    keyOf(table, binder.tables).some((key) => namesOf(columns).includes(key));
  return { query, keyed: keyed.filter((table) => !isAsked(table)) };
}
