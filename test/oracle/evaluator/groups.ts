import { combinations, homeOf, keyOf, membersFiltered, oncePerRow } from "./combinations.js";
import { distinctBy, unique } from "./values.js";

// A scope is { dimensions, filters, facts, includeEmpty }, `facts` being the measures' tables.
// With `rowsOnly`, it has no groups but those that the facts have rows in.
// A group is a list of cells, one for each dimension.

/** The records of a query with no measure. */
export function records(world, scope, alsoRead = []) {
  const shown = unique(scope.dimensions.map(homeOf));
  const between = unique([
    ...shown,
    ...shown.flatMap((table) => world.path(shown[0], table).map((step) => step.to)),
  ]);
  const root =
    between.find((table) => shown.every((other) => world.reaches(table, other))) ?? shown[0];
  const partnerless = shown
    .filter((table) => table !== root && world.keeps(table, root))
    .flatMap((table) => combinations(world, table, scope, alsoRead))
    .filter((combination) => combination[root] === null);
  return oncePerRow(world, between, [
    ...combinations(world, root, scope, alsoRead),
    ...partnerless,
  ]);
}

function emptyGroups(world, scope, table, groups) {
  const towardsFacts = scope.facts.flatMap((fact) => world.path(table, fact));
  const filters = scope.filters.filter((filter) =>
    membersFiltered([filter])
      .flatMap((member) => world.path(table, homeOf(member)))
      .every((step) => step.toOne || !towardsFacts.includes(step)),
  );
  const known = scope.dimensions.map((dimension) => world.reaches(table, homeOf(dimension)));
  const dimensions = scope.dimensions.filter((_, at) => known[at]);
  return combinations(world, table, { dimensions, filters })
    .map((found) => scope.dimensions.map((one, at) => (known[at] ? keyOf([one], found)[0] : null)))
    .filter((key) => !groups.some((group) => key.every((v, at) => !known[at] || v === group[at])));
}

export function groupsOf(world, scope) {
  const { dimensions, facts } = scope;
  if (dimensions.length === 0) return [[]];
  const shown = unique(dimensions.map(homeOf));
  const kept = shown.filter(
    (table) => !scope.rowsOnly && facts.some((fact) => world.keeps(table, fact)),
  );
  const found =
    facts.length === 0
      ? records(world, scope)
      : unique([...facts, ...kept]).flatMap((table) => combinations(world, table, scope));
  const groups = found.map((combination) => keyOf(dimensions, combination));
  if (scope.includeEmpty) {
    // The tables that fill in most cells go first, so a half-missing group is a last resort.
    const reach = (table) => shown.filter((other) => world.reaches(table, other)).length;
    for (const table of shown.toSorted((a, b) => reach(b) - reach(a))) {
      groups.push(...emptyGroups(world, scope, table, groups));
    }
  }
  return distinctBy(groups, (group) => group);
}
