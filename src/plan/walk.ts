// Finds the parts of a relational tree.
import { present, remember } from "../common/collections.js";
import { leavesOf } from "../expression/tree.js";
import type {
  Group,
  Project,
  Relation,
  Rows,
  Scalar,
  ScalarLeaf,
  Scan,
  Source,
} from "./relation.js";

/** The leaves of an expression, with those inside its windows. */
function allLeaves(scalar: Scalar): ScalarLeaf[] {
  return leavesOf(scalar).flatMap((leaf) =>
    leaf.kind === "over"
      ? [leaf, ...[leaf.argument ?? [], leaf.order ?? [], leaf.partition].flat().flatMap(allLeaves)]
      : leaf,
  );
}

/** The sources that an expression reads. */
export function sourcesIn(scalar: Scalar): Source[] {
  return allLeaves(scalar).flatMap((leaf) => ("source" in leaf ? leaf.source : []));
}

function conditionsOf({ joins, where }: Rows): Scalar[] {
  return [...where, ...joins.flatMap(({ on }) => on.flat())];
}

/** Every expression of one step. */
function scalarsOf(relation: Project | Group): Scalar[] {
  const outputs =
    relation.kind === "project"
      ? relation.values
      : [...relation.keys, ...relation.aggregates.flatMap(({ argument }) => argument ?? [])];
  return [...outputs, ...conditionsOf(relation.rows)];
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

function relationsIn(root: Relation): Relation[] {
  // A set visits what is added to it while it is being walked.
  const seen = new Set([root]);
  for (const relation of seen) for (const input of inputsOf(relation)) seen.add(input);
  return [...seen];
}

/** The tables that a relation reads. */
export function scansOf(relation: Relation): Scan[] {
  return relationsIn(relation).filter((each) => each.kind === "scan");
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

/** For each relation in a tree, the columns that the result depends on. A view has many that it does not. */
export function usedColumns(root: Relation): Map<Relation, Set<number>> {
  const used = new Map<Relation, Set<number>>();

  function useScalar(scalar: Scalar): void {
    for (const leaf of allLeaves(scalar)) {
      if (leaf.kind === "ref") use(leaf.source.relation, leaf.index);
      if (leaf.kind === "subquery") use(leaf.relation, 0);
    }
  }

  /** What decides a relation's rows is used whenever any of it is. */
  function useRows(relation: Relation): Set<number> {
    return remember(used, relation, () => {
      if (relation.kind === "sort")
        for (const { index } of relation.order) use(relation.input, index);
      if (relation.kind === "project" || relation.kind === "group") {
        const keys = relation.kind === "group" ? relation.keys : [];
        [...keys, ...conditionsOf(relation.rows)].forEach(useScalar);
      }
      return new Set();
    });
  }

  function use(relation: Relation, index: number): void {
    const indexes = useRows(relation);
    if (indexes.has(index)) return;
    indexes.add(index);
    if (relation.kind === "project") useScalar(present(relation.values[index]));
    else if (relation.kind !== "group") for (const input of inputsOf(relation)) use(input, index);
    else
      [relation.aggregates[index - relation.keys.length]?.argument ?? []].flat().forEach(useScalar);
  }

  for (const relation of relationsIn(root)) useRows(relation);
  for (const index of root.fields.keys()) use(root, index);
  return used;
}
