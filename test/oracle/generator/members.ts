import { homeOf } from "../evaluator/combinations.js";
import { membersIn } from "../evaluator/expressions.js";
import { worldOf } from "../evaluator/paths.js";
import { randomExpression } from "./expressions.js";
import { randomCondition, randomFilter } from "./filters.js";

// A dimension is { name, type } with a `column` or an `expression`. A measure also has a `kind`.
// Members with a `table` are the schema's, and the rest are defined by the query that uses them.

export const TYPES = ["string", "number", "boolean", "date", "datetime"];
const ORDERED = ["string", "number", "date", "datetime"];
const WINDOWS = ["running_total", "moving_average", "previous", "change", "percent_change"];

/** The product takes a choice among columns with no values for text, whatever they are declared. */
function losesType(expression) {
  if (!Array.isArray(expression)) return false;
  const chooses = ["COALESCE", "NULLIF", "CASE"].includes(expression[0]);
  return (chooses && expression.some((operand) => operand.blank)) || expression.some(losesType);
}

/** Makers of random members over the data, each with a name of its own. */
export function memberMakers(dice, data) {
  const world = worldOf(data);
  let made = 0;
  const named = (member) => ({ name: `v${++made}`, ...member });
  const anyTable = () => dice.pick(data.tables);

  /** Sometimes it reaches into other tables. It always names its own table first. */
  function expression(table, type, depth, inSchema) {
    const wide = dice.chance(25);
    const dimensions = data.tables
      .filter((other) => other === table || (wide && world.reaches(table.name, other.name)))
      .flatMap((other) => other.dimensions)
      .filter((dimension) => dimension.column || !inSchema);
    const found = randomExpression(dice, dimensions, type, depth);
    const fits = homeOf(membersIn(found)[0]) === table.name && !losesType(found);
    return fits ? found : expression(table, type, dice.chance(90) ? depth : 0, inSchema);
  }

  function computed(table, inSchema = false) {
    const type = dice.pick([...TYPES, "number", "string"]);
    const found = expression(table, type, dice.int(1, 3), inSchema);
    const { blank } = found;
    return named({ type, blank, expression: found, ...(inSchema && { table: table.name }) });
  }

  const dimension = (table = anyTable()) =>
    dice.chance(15) ? computed(table) : dice.pick(table.dimensions);

  function aggregate(table = anyTable(), inSchema = false) {
    const over = (type) => expression(table, type, dice.pick([0, 0, 1, 2]), inSchema);
    // The extreme of a column with no values has no type to keep, and so is a number.
    const type = table.dimensions.some((one) => one.blank) ? "number" : dice.pick(ORDERED);
    const dates = table.dimensions.filter((one) => one.column && one.type.startsWith("date"));
    const measure = dice.either(
      () => ({ kind: "count", expression: table.everyRow }),
      () => ({ kind: "count", expression: table.everyRow }),
      () => ({ kind: dice.pick(["count", "count_distinct"]), expression: over(dice.pick(TYPES)) }),
      () => ({ kind: "sum", expression: over("number") }),
      () => ({ kind: "sum", expression: over("number") }),
      () => ({ kind: dice.pick(["avg", "median", "stddev"]), expression: over("number") }),
      () => ({ kind: dice.pick(["min", "max"]), expression: over(type), type }),
      () => ({ kind: "avg_date_diff", expression: ["days", dice.pick(dates), dice.pick(dates)] }),
    );
    if (dice.chance(25)) {
      const condition = () => randomCondition(dice, dice.pick(anyTable().dimensions));
      measure.filters = [randomFilter(dice, condition)];
    }
    return named({ type: "number", ...measure, ...(inSchema && { table: table.name }) });
  }

  function numeric(shown, axis, depth) {
    const found = measure(shown, axis, depth);
    return found.type === "number" ? found : numeric(shown, axis, depth);
  }

  /** Any measure that fits the shown dimensions. Windows need an `axis`. */
  function measure(shown, axis, depth = 2) {
    if (depth === 0 || dice.chance(axis ? 35 : 65)) {
      return dice.chance(30) ? dice.pick(anyTable().measures) : aggregate();
    }
    const inner = () => numeric(shown, axis, depth - 1);
    const arithmetic = (part) => [
      dice.pick(["+", "-", "*", "/"]),
      part(),
      dice.either(part, () => 2),
    ];
    const over = (part) => (dice.chance(80) ? part() : arithmetic(part));
    const within = shown.filter(() => dice.chance(30));
    const window = () => {
      const kind = dice.pick(WINDOWS);
      const stepped = kind !== "running_total" && dice.chance(60);
      return { kind, expression: over(inner), periods: stepped ? dice.int(1, 3) : undefined };
    };
    const derived = dice.either(
      () => ({ kind: "number", expression: arithmetic(inner) }),
      () => ({ kind: "share", expression: over(() => numeric(shown, axis, 0)), within }),
      () => ({ kind: "rank", expression: over(inner), within }),
      ...(axis ? [window, window, window, window] : []),
    );
    return named({ type: "number", ...derived });
  }

  /** A window over one table's rows, directly or through a second window. */
  function trend(table) {
    const expression = dice.chance(20) ? trend(table) : aggregate(table);
    if (expression.type !== "number") return trend(table);
    const kind = dice.pick(WINDOWS);
    const periods = kind === "running_total" ? undefined : dice.pick([1, 1, 2, 3]);
    return named({ type: "number", kind, expression, periods });
  }

  return { computed, dimension, aggregate, measure, trend };
}
