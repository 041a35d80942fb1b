import { literal, PERIODS } from "./cells.js";

const SIGNS = ["=", "<>", "<", "<=", ">", ">="];

/** A random expression of a type, over dimensions that include one of every type. */
export function randomExpression(dice, dimensions, type, depth) {
  const column = (wanted) => dice.pick(dimensions.filter((one) => one.type === wanted));
  if (depth === 0) return column(type);

  const of = (wanted) => randomExpression(dice, dimensions, wanted, dice.int(0, depth - 1));
  const operand = (wanted) => (dice.chance(50) ? literal(dice, wanted) : of(wanted));
  const anyDate = () => of(dice.pick(["date", "datetime"]));
  const whole = () => dice.pick(dimensions.filter((one) => one.whole));
  const plain = dice.pick(["number", "string"]);
  const other = () => (type.startsWith("date") ? of(type) : operand(type));

  const forAnyType = [
    () => ["COALESCE", of(type), other()],
    () => ["CASE", of("boolean"), of(type), ...dice.several(0, 1, other)],
  ];
  const forType = {
    number: [
      () => [dice.pick(["+", "-", "*", "/"]), of("number"), operand("number")],
      () => [dice.pick(["+", "-", "*", "/"]), operand("number"), of("number")],
      () => ["%", whole(), dice.chance(50) ? whole() : dice.int(-2, 3)],
      () => [dice.pick(["ABS", "FLOOR", "CEIL", "ROUND", "negate"]), of("number")],
      () => ["ROUND", of("number"), dice.int(0, 2)],
      () => ["NULLIF", of("number"), operand("number")],
      () => ["LENGTH", of("string")],
      () => [dice.pick(["YEAR", "QUARTER", "MONTH", "DAY", "WEEKDAY"]), anyDate()],
      () => ["HOUR", of("datetime")],
      () => ["days", anyDate(), anyDate()],
    ],
    string: [
      () => [dice.pick(["LOWER", "UPPER", "TRIM"]), of("string")],
      () => ["||", of("string"), operand("string")],
      () => ["SUBSTR", of("string"), dice.int(0, 3), ...dice.several(0, 1, () => dice.int(0, 3))],
      () => ["NULLIF", of("string"), operand("string")],
    ],
    boolean: [
      () => ["compare", dice.pick(SIGNS), of(plain), operand(plain)],
      () => ["compareDates", dice.pick(SIGNS), anyDate(), anyDate()],
      () => ["compareToPeriod", dice.pick(SIGNS), anyDate(), dice.pick(PERIODS)],
      () => [dice.pick(["AND", "OR"]), of("boolean"), of("boolean")],
      () => ["NOT", of("boolean")],
      () => [dice.pick(["IS NULL", "IS NOT NULL"]), of(plain)],
      () => ["IN", of(plain), ...dice.several(1, 3, () => operand(plain))],
      () => ["BETWEEN", of(plain), operand(plain), operand(plain)],
    ],
  };
  return dice.either(...forAnyType, ...(forType[type] ?? []));
}
