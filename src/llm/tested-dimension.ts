import { NameIndex } from "../common/name-index.js";
import type { DimensionOutline, Outline } from "../query/outline.js";
import type { Query } from "../query/types.js";
import { queriesIn } from "./query-filters.js";

/**
 * Finds the schema's dimension that a checked query's filter tests, if it tests one. The check
 * writes full names everywhere but inside `define`, where any accepted spelling can remain.
 */
export function dimensionFinder(
  query: Query,
  outline: Outline,
): (member: string) => DimensionOutline | undefined {
  const defined = queriesIn(query).flatMap(({ define }) => [
    ...(define?.dimensions ?? []),
    ...(define?.measures ?? []),
  ]);
  const byDefinedName = new NameIndex(defined, ({ name }) => name);
  const byFullName = new NameIndex(
    outline.flatMap((table) => [...table.dimensions, ...table.measures]),
    ({ fullName }) => fullName,
  );
  const byName = new NameIndex(
    outline.flatMap((table) => (table.roleOf ? [] : [...table.dimensions, ...table.measures])),
    ({ name }) => name,
  );

  return (name) => {
    if (byDefinedName.find(name).length > 0) return undefined;
    const pastPrefix = name.slice(name.indexOf(".") + 1);
    const readings = [byFullName.find(name), byName.find(name), byName.find(pastPrefix)];
    const [member, rival] = readings.find((found) => found.length > 0) ?? [];
    return member && !rival && "isKey" in member ? member : undefined;
  };
}
