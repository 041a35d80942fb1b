import { isTemporal, type Value, type ValueType } from "../../common/values.js";

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d(?:\.\d{1,3})?))?/;
const TRUE = new Set<unknown>([true, 1, "1", "t", "true"]);

/**
 * A driver's cell as one of our values. Numbers and dates may come as text, dates in ISO form.
 * A stored integer that a double would round stays text, since it is likely to be an id.
 */
export function decode(cell: unknown, type: ValueType, isStored: () => boolean): Value {
  if (cell === null || cell === undefined) return null;
  if (type === "boolean") return TRUE.has(cell);
  const text = String(cell);
  if (type === "string") return text;
  if (isTemporal(type)) {
    const [, day, time = "00:00:00"] = TIME.exec(text) ?? [];
    return day && !text.includes("BC") ? Date.parse(`${day}T${time}Z`) : null;
  }
  const number = Number(text);
  const isRounded =
    typeof cell !== "number" && !Number.isSafeInteger(number) && /^-?\d+$/.test(text);
  if (isRounded && isStored()) return text;
  return Number.isFinite(number) ? number : null;
}
