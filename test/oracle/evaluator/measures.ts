import { cellOf, combinations, homeOf, keyOf, oncePerRow, tablesOf } from "./combinations.js";
import { bucket } from "./dates.js";
import { compute, membersIn } from "./expressions.js";
import { leaves } from "./filters.js";
import { groupsOf } from "./groups.js";
import { compare, mean, present, same, sum, unique } from "./values.js";

function median(values) {
  const sorted = values.toSorted(compare);
  const middle = (sorted.length - 1) / 2;
  return mean([sorted[Math.floor(middle)], sorted[Math.ceil(middle)]]);
}

function stddev(values) {
  if (values.length < 2) return null;
  const centre = mean(values);
  return Math.hypot(...values.map((value) => value - centre)) / Math.sqrt(values.length - 1);
}

const COUNTS = {
  count: (values) => values.length,
  count_distinct: (values) => unique(values).length,
};
const SUMMARIES = {
  sum,
  avg: mean,
  avg_date_diff: mean,
  min: (values) => values.toSorted(compare)[0],
  max: (values) => values.toSorted(compare).at(-1),
  median,
  stddev,
};

export const isCount = (member) => member.kind in COUNTS;
const isAggregate = (member) => isCount(member) || member.kind in SUMMARIES;

/** The aggregates that a measure is built from. */
export const aggregatesIn = (measure) =>
  isAggregate(measure) ? [measure] : membersIn(measure.expression).flatMap(aggregatesIn);

function remembering(make) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key);
  };
}

/** A scope's groups, and `value(measure, group)`. */
export function measured(world, scope) {
  const { dimensions, filters } = scope;
  const groups = groupsOf(world, scope);
  const bucketAt = dimensions.findIndex((dimension) => dimension.granularity);
  const axisAt = Math.max(bucketAt, 0);
  const axis = dimensions[axisAt];

  const joined = remembering((measure) => {
    const narrowed = { dimensions, filters: [...filters, ...(measure.filters ?? [])] };
    return combinations(world, homeOf(measure), narrowed, tablesOf(measure));
  });
  const coarser = remembering(({ within = [] }) =>
    measured(world, { ...scope, dimensions: within }),
  );
  const needsRange = (measure) =>
    membersIn(measure.expression)
      .filter((inner) => !isAggregate(inner))
      .some(
        (inner) =>
          inner.kind === "running_total" ||
          (["share", "rank"].includes(inner.kind) && !inner.within?.includes(axis)) ||
          needsRange(inner),
      );
  const whole = remembering((measure) => {
    const onAxis = (filter) => leaves(filter).every(({ member }) => member === (axis.of ?? axis));
    return measured(world, {
      dimensions,
      filters: filters.filter((filter) => needsRange(measure) || !onAxis(filter)),
      facts: aggregatesIn(measure).map(homeOf),
      rowsOnly: true,
    });
  });

  function aggregate(measure, group) {
    const inGroup = joined(measure).filter((found) => same(keyOf(dimensions, found), group));
    const values = present(
      oncePerRow(world, [homeOf(measure)], inGroup).map((found) =>
        compute(measure.expression ?? 1, (member) => cellOf(member, found)),
      ),
    );
    if (isCount(measure)) return COUNTS[measure.kind](values);
    return values.length > 0 ? SUMMARIES[measure.kind](values) : null;
  }

  const operand = (measure, group) => compute(measure.expression, (inner) => value(inner, group));

  const hasRows = (measure, group) => whole(measure).groups.some((other) => same(other, group));

  function earlier(measure, group, steps) {
    const now = group[axisAt];
    const then = group.with(axisAt, axis.of ? bucket(now, axis.granularity, -steps) : now - steps);
    return hasRows(measure, then) ? whole(measure).operand(measure, then) : null;
  }

  function amongGroups(measure, group) {
    const own = operand(measure, group);
    const peersOf = (one) => (measure.within ?? []).map((by) => one[dimensions.indexOf(by)]);
    if (own === null) return null;
    if (measure.kind === "share") {
      return compute(["/", own, coarser(measure).operand(measure, peersOf(group))]);
    }
    const peers = groups.filter((other) => same(peersOf(other), peersOf(group)));
    const values = present(peers.map((other) => operand(measure, other)));
    return 1 + values.filter((other) => other > own).length;
  }

  function alongAxis(measure, group) {
    const { kind, periods = 1 } = measure;
    if (group[axisAt] === null) return null;
    if (kind === "running_total") {
      const soFar = groups
        .filter((other) => same(other.with(axisAt, group[axisAt]), group))
        .filter((other) => other[axisAt] !== null && other[axisAt] <= group[axisAt]);
      const values = present(soFar.map((other) => operand(measure, other)));
      return values.length > 0 ? sum(values) : null;
    }
    const own = operand(measure, group);
    if (kind === "moving_average") {
      const before = Array.from({ length: periods - 1 }, (_, n) => earlier(measure, group, n + 1));
      return mean(present([hasRows(measure, group) ? own : null, ...before]));
    }
    const previous = earlier(measure, group, periods);
    if (kind === "previous") return previous;
    const change = ["-", own, previous];
    return compute(kind === "change" ? change : ["/", change, ["ABS", previous]]);
  }

  function value(measure, group) {
    if (isAggregate(measure)) return aggregate(measure, group);
    if (measure.kind === "number") return operand(measure, group);
    if (measure.kind === "share" || measure.kind === "rank") return amongGroups(measure, group);
    return alongAxis(measure, group);
  }

  return { groups, value, operand };
}
