import { bucket } from "./dates.js";
import { compute, membersIn } from "./expressions.js";
import { leaves, passes } from "./filters.js";
import { distinctBy, unique } from "./values.js";

// A combination holds one row, or null, for each table in play, under the table's name.

/** The tables that a dimension or an aggregate reads, its own first. */
export function tablesOf(member) {
  if (member.granularity) return tablesOf(member.of);
  const own = member.table ? [member.table] : [];
  return unique([...own, ...membersIn(member.expression).flatMap(tablesOf)]);
}

/** The generator names an expression's most detailed table first. */
export const homeOf = (member) => tablesOf(member)[0];

export const membersFiltered = (filters) => filters.flatMap(leaves).map(({ member }) => member);

export function cellOf(dimension, combination) {
  if (dimension.granularity) {
    const date = cellOf(dimension.of, combination);
    return date === null ? null : bucket(date, dimension.granularity);
  }
  if (dimension.table && combination[dimension.table] === null) return null;
  if (dimension.column) return combination[dimension.table][dimension.column];
  // An expression reaches other tables from its own row, so without that row it reaches nothing.
  const hasRow = combination[homeOf(dimension)] !== null;
  return compute(dimension.expression, (member) => (hasRow ? cellOf(member, combination) : null));
}

function extend(combination, step, drops) {
  const row = combination[step.from];
  const partners = row === null ? [] : step.partners(row);
  if (partners.length > 0) return partners.map((other) => ({ ...combination, [step.to]: other }));
  return row !== null && drops ? [] : [{ ...combination, [step.to]: null }];
}

/** Whether a combination may appear under a table's dimensions. */
function appearsUnder(world, root, table, combination) {
  return world.path(root, table).find((step) => combination[step.to] === null)?.keeps ?? true;
}

/** Every way to join a row of `root` that passes the filters and appears under the dimensions. */
export function combinations(world, root, { dimensions, filters }, alsoRead = []) {
  const members = [...dimensions, ...membersFiltered(filters)];
  const stepsTo = (tables) => unique(tables.flatMap((table) => world.path(root, table)));
  // A table that is only read, by an expression or for sorting, drops no row.
  const binding = stepsTo(members.map(homeOf));
  let found = world.rows(root).map((row) => ({ [root]: row }));
  for (const step of stepsTo([...members.flatMap(tablesOf), ...alsoRead])) {
    const drops = step.inner && binding.includes(step);
    found = found.flatMap((combination) => extend(combination, step, drops));
  }
  return found.filter(
    (combination) =>
      filters.every((filter) => passes(filter, (member) => cellOf(member, combination))) &&
      dimensions.every((dimension) => appearsUnder(world, root, homeOf(dimension), combination)),
  );
}

/** One combination for each choice of rows from these tables. Twin rows are different rows. */
export function oncePerRow(world, tables, found) {
  return distinctBy(found, (combination) =>
    tables.map((table) => world.rows(table).indexOf(combination[table])),
  );
}

export const keyOf = (dimensions, combination) =>
  dimensions.map((dimension) => cellOf(dimension, combination));
