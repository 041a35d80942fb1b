// The meaning of a query, in the slowest and plainest way. Nothing here may import from src/.
import { cellOf, homeOf, keyOf, tablesOf } from "./combinations.js";
import { accepts, COMPARISONS, leaves, parts, passes } from "./filters.js";
import { records } from "./groups.js";
import { aggregatesIn, isCount, measured } from "./measures.js";
import { worldOf } from "./paths.js";
import { compare, present, Refusal, unique } from "./values.js";

const isMeasure = (member) => "kind" in member;
const holdsMeasure = (filter) => leaves(filter).some(({ member }) => isMeasure(member));

/** The filter, with values for each query that it holds. */
function answered(data, filter) {
  if (filter.and) return { and: filter.and.map((inner) => answered(data, inner)) };
  if (filter.or) return { or: filter.or.map((inner) => answered(data, inner)) };
  if (!filter.query) return filter;
  const values = present(evaluate(data, filter.query).map(([first]) => first));
  if (filter.operator in COMPARISONS && values.length > 1) throw new Refusal("several values");
  return { ...filter, values };
}

function asksForEmpty(conditions, [first]) {
  if (first && isCount(first.member) && first.direction === "asc") return true;
  return conditions.some((condition) => isCount(condition.member) && accepts(condition, 0));
}

function sortKeys({ dimensions, measures, order }) {
  const ascending = (member) => ({ member, direction: "asc" });
  const bucket = dimensions.find((dimension) => dimension.granularity);
  const usual = bucket
    ? [ascending(bucket)]
    : measures.slice(0, 1).map((member) => ({ member, direction: "desc" }));
  return [...(order.length > 0 ? order : usual), ...[...dimensions, ...measures].map(ascending)];
}

function compareRows(keys, left, right) {
  for (const [at, { direction }] of keys.entries()) {
    const [a, b] = [left[at], right[at]];
    if (a === b) continue;
    if (a === null || b === null) return a === null ? 1 : -1;
    return direction === "asc" ? compare(a, b) : compare(b, a);
  }
  return 0;
}

function listedRows(world, { dimensions, order }, filters, keys) {
  const sortedBy = order.flatMap(({ member }) => tablesOf(member));
  return records(world, { dimensions, filters: filters.flatMap(parts) }, sortedBy).map((found) => ({
    cells: keyOf(dimensions, found),
    rank: keys.map(({ member }) => cellOf(member, found)),
  }));
}

function groupedRows(world, query, filters, keys) {
  const { dimensions, measures, order } = query;
  const late = filters.filter(holdsMeasure);
  const conditions = late.flatMap(leaves);
  const named = [...measures, ...[...conditions, ...order].map(({ member }) => member)];
  const { groups, value } = measured(world, {
    dimensions,
    filters: filters.filter((filter) => !holdsMeasure(filter)).flatMap(parts),
    facts: unique(named.filter(isMeasure).flatMap(aggregatesIn).map(homeOf)),
    includeEmpty: query.includeEmpty ?? asksForEmpty(conditions, order),
  });
  const read = (group, member, direction) => {
    if (isMeasure(member)) return value(member, group);
    if (dimensions.includes(member)) return group[dimensions.indexOf(member)];
    return value({ kind: direction === "asc" ? "min" : "max", expression: member }, group);
  };
  return groups
    .filter((group) => late.every((filter) => passes(filter, (member) => read(group, member))))
    .map((group) => ({
      cells: [...dimensions, ...measures].map((member) => read(group, member)),
      rank: keys.map(({ member, direction }) => read(group, member, direction)),
    }));
}

/** A query's rows, as lists of cells. */
export function evaluate(data, query) {
  const { offset = 0, limit = Infinity } = query;
  const filters = query.filters.map((filter) => answered(data, filter));
  const keys = sortKeys(query);
  const rowsOf = query.ungrouped ? listedRows : groupedRows;
  return rowsOf(worldOf(data, query.via), query, filters, keys)
    .sort((left, right) => compareRows(keys, left.rank, right.rank))
    .slice(offset, offset + limit)
    .map((row) => row.cells);
}
