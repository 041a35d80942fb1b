// Finds the parts of a relational tree.
import { leavesOf } from "../expression/tree.js";
import type { Group, Project, Relation, Scalar, ScalarLeaf, Scan } from "./relation.js";

/** The leaves of an expression, with those inside its windows. */
export function allLeaves(scalar: Scalar): ScalarLeaf[] {
  return leavesOf(scalar).flatMap((leaf) =>
    leaf.kind === "over"
      ? [leaf, ...[leaf.argument ?? [], leaf.order ?? [], leaf.partition].flat().flatMap(allLeaves)]
      : leaf,
  );
}

/** Every expression of one step. */
export function scalarsOf(relation: Project | Group): Scalar[] {
  const { joins, where } = relation.rows;
  const outputs =
    relation.kind === "project"
      ? relation.values
      : [...relation.keys, ...relation.aggregates.flatMap(({ argument }) => argument ?? [])];
  return [...outputs, ...where, ...joins.flatMap(({ on }) => on.flat())];
}

function inputsOf(relation: Relation): readonly Relation[] {
  if (relation.kind === "scan") return [];
  if (relation.kind === "sort") return [relation.input];
  if (relation.kind === "union") return relation.inputs;
  const { from, joins } = relation.rows;
  const subqueries = scalarsOf(relation)
    .flatMap(allLeaves)
    .filter((leaf) => leaf.kind === "subquery");
  return [from, ...joins.map(({ source }) => source), ...subqueries].map((input) => input.relation);
}

/** The tables that a relation reads. */
export function scansOf(relation: Relation): Scan[] {
  // A set visits what is added to it while it is being walked.
  const seen = new Set([relation]);
  for (const each of seen) for (const input of inputsOf(each)) seen.add(input);
  return [...seen].filter((each) => each.kind === "scan");
}

/** Whether a column's values are a table's own cells, rather than computed. */
export function isStoredValue(relation: Relation, index: number): boolean {
  if (relation.kind === "scan") return true;
  if (relation.kind === "sort") return isStoredValue(relation.input, index);
  if (relation.kind === "union")
    return relation.inputs.some((input) => isStoredValue(input, index));
  const aggregate =
    relation.kind === "group" ? relation.aggregates[index - relation.keys.length] : undefined;
  const picked =
    aggregate?.fn === "min" || aggregate?.fn === "max" ? aggregate.argument : undefined;
  const value = (relation.kind === "project" ? relation.values : relation.keys)[index] ?? picked;
  return value?.kind === "ref" && isStoredValue(value.source.relation, value.index);
}
