// Reaches every test of a query: in groups, in inner queries and in defined measures.
import type { Filter, MemberFilter, Query } from "../query/types.js";

/** A query and all the queries inside it. */
export function queriesIn(query: Query): Query[] {
  return [query, ...ownTests(query).flatMap((test) => (test.query ? queriesIn(test.query) : []))];
}

/** The tests themselves, not copies. */
export function testsIn(query: Query): MemberFilter[] {
  return queriesIn(query).flatMap(ownTests);
}

function ownTests({ define, filters = [] }: Query): MemberFilter[] {
  const inMeasures = (define?.measures ?? []).flatMap((measure) => measure.filters ?? []);
  return [...inMeasures, ...filters].flatMap(leavesOf);
}

export function leavesOf(filter: Filter): MemberFilter[] {
  if ("and" in filter) return filter.and.flatMap(leavesOf);
  return "or" in filter ? filter.or.flatMap(leavesOf) : [filter];
}
