import { GRANULARITIES } from "../common/calendar.js";
import { at, fail } from "../common/faults.js";
import { quote } from "../common/names.js";
import { isSame, type Key, keyOf, type Measure, type Sorting } from "./resolved.js";
import type { Scope } from "./scope.js";
import type { Order, ResultType } from "./types.js";

/** A bucket by the name that its column has on a clash, such as `placed.month`. */
function bucketNamed(id: string, keys: readonly Key[], scope: Scope): Key | undefined {
  const granularity = GRANULARITIES.find((unit) => id.endsWith(`.${unit}`));
  const name = id.slice(0, id.lastIndexOf("."));
  if (!granularity || scope.knows(id, "dimension") || !scope.knows(name, "dimension"))
    return undefined;
  const dimension = scope.dimension(name);
  return (
    keys.find((key) => key.granularity === granularity && isSame(key.dimension, dimension)) ??
    fail(`${quote(name)} is not shown by ${granularity}. Add that to "timeDimensions".`)
  );
}

/** A sort key, and the same again with its full name. */
export function readOrder(
  { id, direction = "asc" }: Order,
  keys: readonly Key[],
  scope: Scope,
): { sorting: Sorting; order: Order } {
  return at("id", () => {
    const bucket = bucketNamed(id, keys, scope);
    const member = bucket?.dimension ?? scope.member(id);
    const by = bucket ?? (member.kind === "dimension" ? keyOf(keys, member) : undefined) ?? member;
    const fullId = bucket ? `${member.fullName}.${bucket.granularity}` : member.fullName;
    return { sorting: { by, direction }, order: { id: fullId, direction } };
  });
}

/** Along time, or a line's axis; else the largest first. */
export function defaultOrder(
  type: ResultType,
  keys: readonly Key[],
  measures: readonly Measure[],
): Sorting[] {
  const axis = keys.find((key) => key.granularity) ?? (type === "line" ? keys[0] : undefined);
  if (axis) return [{ by: axis, direction: "asc" }];
  return measures.slice(0, 1).map((by) => ({ by, direction: "desc" }));
}
