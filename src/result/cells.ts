import { formatTime } from "../common/calendar.js";
import { isTemporal, type Value, type ValueType } from "../common/values.js";
import type { Row } from "./types.js";

/** An engine's value as plain JSON, which has no dates, no infinity and no negative zero. */
export function showCell(value: Value, type: ValueType): Value {
  if (typeof value !== "number") return value;
  if (!Number.isFinite(value)) return null;
  return isTemporal(type) ? formatTime(value, type) : value + 0;
}

/** An engine's rows as objects. */
export function showRows(
  rows: readonly (readonly Value[])[],
  columns: readonly { name: string; type: ValueType }[],
): Row[] {
  return rows.map((cells) =>
    Object.fromEntries(
      columns.map(({ name, type }, i) => [name, showCell(cells[i] ?? null, type)]),
    ),
  );
}
