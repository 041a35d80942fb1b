// Lays a tree of joins out as rows, in such a way that to-many steps repeat nothing.

import { present } from "../common/collections.js";
import { call, combine, hasValue, test } from "../expression/tree.js";
import { type Branch, isMatched, nodesUnder, type TreeNode } from "./join-tree.js";
import { failsWithout, isMissingWithout, without } from "./missing.js";
import {
  group,
  type Join,
  type Output,
  type Rows,
  ref,
  rowsOf,
  type Scalar,
  type Source,
  sourceOf,
} from "./relation.js";
import { sourcesIn } from "./walk.js";

export interface Needs {
  readonly keys: readonly Output[];
  readonly conditions: readonly Scalar[];
  /** Values that must be read from their tables as they are. */
  readonly direct?: readonly Scalar[];
  /** Whether the rows of shown tables are themselves wanted, twins and all. */
  readonly listing?: boolean;
}

export interface Layout {
  readonly rows: Rows;
  /** The keys, as expressions on `rows`. */
  readonly keys: readonly Output[];
  /** Whether a row may still come more than once with the same keys. */
  readonly repeats: boolean;
}

function hasRequired(node: TreeNode): boolean {
  return node.children.some((child) => child.required || hasRequired(child));
}

class Builder {
  readonly #joins: Join[] = [];
  /** Conditions that this layout added, which are not to be moved into a branch. */
  readonly #guards: Scalar[] = [];
  #keys: readonly Output[];
  #conditions: readonly Scalar[];
  #repeats = false;

  constructor(private readonly needs: Needs) {
    this.#keys = needs.keys;
    this.#conditions = needs.conditions;
  }

  build(root: TreeNode): Layout {
    this.#joinChildren(root);
    const rows = {
      from: root.source,
      joins: this.#joins,
      where: [...this.#conditions, ...this.#guards],
    };
    return { rows, keys: this.#keys, repeats: this.#repeats };
  }

  /** `parentless` is true for a row that has no `parent`, where there can be such rows. */
  #joinChildren(parent: TreeNode, parentless?: Scalar): void {
    for (const branch of parent.children) {
      const sources = new Set(nodesUnder(branch).map(({ source }) => source));
      const isInner =
        (branch.required && !parentless) ||
        this.#conditions.some((condition) => failsWithout(condition, sources));
      const fansOut = !branch.step.toOne && !(this.needs.listing && branch.shown);

      if (fansOut && this.#isSelfContained(sources)) {
        this.#reduce(branch, sources, isInner, parentless);
        continue;
      }
      this.#repeats ||= fansOut;
      this.#joins.push({ kind: isInner ? "inner" : "left", source: branch.source, on: branch.on });
      if (branch.required && parentless && !isInner)
        this.#guards.push(test("or", parentless, isMatched(branch)));
      this.#joinChildren(branch, isInner ? undefined : test("not", isMatched(branch)));
    }
  }

  /** Whether all that uses these sources uses nothing else. */
  #isSelfContained(sources: ReadonlySet<Source>): boolean {
    const inside = (scalar: Scalar) => sourcesIn(scalar).map((source) => sources.has(source));
    return (
      (this.needs.direct ?? []).every((scalar) => !inside(scalar).includes(true)) &&
      [...this.#keys.map(({ value }) => value), ...this.#conditions].every(
        (scalar) => new Set(inside(scalar)).size < 2,
      )
    );
  }

  /** Joins a branch as its distinct (join key, group) pairs, so that each group meets a row once. */
  #reduce(
    branch: Branch,
    sources: ReadonlySet<Source>,
    isInner: boolean,
    parentless?: Scalar,
  ): void {
    const isInside = (scalar: Scalar) => sourcesIn(scalar).some((source) => sources.has(source));
    const keys = this.#keys.filter(({ value }) => isInside(value));
    const conditions = this.#conditions.filter(isInside);
    const joinKeys = branch.on.map(([, value], i) => ({
      name: present(branch.step.keys[i]).to.name,
      value,
    }));
    const join = (kind: Join["kind"], source: Source) => {
      this.#joins.push({ kind, source, on: branch.on.map(([near], i) => [near, ref(source, i)]) });
      return hasValue(ref(source, 0));
    };

    const inner = layOut(branch, { keys: [...joinKeys, ...keys], conditions });
    const pairs = sourceOf(group(`${branch.entity.name}_keys`, inner.rows, inner.keys));
    const paired = join(isInner ? "inner" : "left", pairs);
    this.#conditions = this.#conditions.filter((condition) => !conditions.includes(condition));
    this.#keys = this.#keys.map((key) => {
      if (!keys.includes(key)) return key;
      const value = ref(pairs, joinKeys.length + keys.indexOf(key));
      if (isInner || isMissingWithout(key.value, sources)) return { ...key, value };
      return {
        ...key,
        value: call("case", value.type, [paired, value, without(key.value, sources)]),
      };
    });
    if (isInner) return;

    // A row with no pair stays only if it has no partner at all, not if its partners all failed.
    const unpaired = conditions.map((condition) => without(condition, sources));
    if (branch.required && parentless) unpaired.push(parentless);
    else if (conditions.length > 0 || hasRequired(branch)) {
      const partners = group(`${branch.entity.name}_all_keys`, rowsOf(branch.source), joinKeys);
      unpaired.push(test("not", join("left", sourceOf(partners))));
    }
    if (unpaired.length > 0) this.#guards.push(test("or", paired, combine("and", unpaired)));
  }
}

/** The rows of `root`, joined to its tree and filtered. */
export function layOut(root: TreeNode, needs: Needs): Layout {
  return new Builder(needs).build(root);
}
