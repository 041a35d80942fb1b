import { Refusal } from "./values.js";

const keyOf = (row, columns) => columns.map((column) => row[column]);

function isUnique(table, columns) {
  const keys = table.rows.map((row) => keyOf(row, columns)).filter((key) => !key.includes(null));
  return new Set(keys.map((key) => JSON.stringify(key))).size === keys.length;
}

/** Both ways to walk a join. A declaration's `side` is 0 on the first table and 1 on the second. */
function stepsOf(data, { tables, columns, declarations, loose }) {
  const keeps = (side) =>
    declarations.some(
      (declared) =>
        declared.type === "full" || declared.type === (declared.side === side ? "left" : "right"),
    );
  return [0, 1].map((side) => {
    const [source, target] = [side, 1 - side].map((end) =>
      data.tables.find((table) => table.name === tables[end]),
    );
    return {
      from: tables[side],
      to: target.name,
      own: declarations.some((declared) => declared.side === side),
      keeps: keeps(side),
      inner: !keeps(0) && !keeps(1),
      toOne: !loose && isUnique(target, columns[1 - side]),
      fromOne: !loose && isUnique(source, columns[side]),
      partners: (row) =>
        target.rows.filter((other) =>
          keyOf(row, columns[side]).every(
            (value, at) => value !== null && value === other[columns[1 - side][at]],
          ),
        ),
    };
  });
}

/** The data as something to walk: each table's rows, and the path between any two tables. */
export function worldOf(data, via = []) {
  const steps = data.joins.flatMap((join) => stepsOf(data, join));

  function walks(from, to, seen) {
    if (from === to) return [[]];
    return steps
      .filter((step) => step.from === from && !seen.includes(step.to))
      .flatMap((step) => walks(step.to, to, [...seen, step.to]).map((rest) => [step, ...rest]));
  }

  function path(from, to) {
    if (from === to) return [];
    let found = walks(from, to, [from]).filter((walk) =>
      via.every((table) => walk.some((step) => step.to === table)),
    );
    const prefer = (test) => {
      if (found.some(test)) found = found.filter(test);
    };
    prefer((walk) => walk.every((step) => step.toOne) || walk.every((step) => step.fromOne));
    prefer((walk) => found.every((other) => walk.length <= other.length));
    prefer((walk) => walk.length === 1 && walk[0].own);
    if (found.length !== 1) throw new Refusal(`${found.length} paths from ${from} to ${to}`);
    return found[0];
  }

  return {
    path,
    rows: (name) => data.tables.find((table) => table.name === name).rows,
    reaches: (from, to) => path(from, to).every((step) => step.toOne),
    keeps: (from, to) => path(from, to).every((step) => step.keeps),
  };
}
