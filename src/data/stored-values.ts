// Values as columnar formats store them, turned into the cells that their writer meant.
import { formatTime } from "../common/calendar.js";

const FLOAT32_DIGITS = [6, 7, 8, 9];

/** A time with no zone as text, since a `Date` would be moved to the agent's time zone. */
export function zonelessTime(milliseconds: number): string | null {
  const time = Math.floor(milliseconds);
  // Databases write "infinity" as a time far outside the calendar.
  return Number.isNaN(new Date(time).getTime()) ? null : formatTime(time, "datetime");
}

/** A time of day or a duration, such as `09:30:00` or `36:00:00`. */
export function clockText(milliseconds: number): string {
  const size = Math.floor(Math.abs(milliseconds));
  const hours = String(Math.floor(size / 3_600_000)).padStart(2, "0");
  const rest = new Date(size % 3_600_000).toISOString().slice(13, 23).replace(".000", "");
  return `${milliseconds < 0 ? "-" : ""}${hours}${rest}`;
}

/** A decimal from its digits. One with no fraction is often an id, so it keeps all of them. */
export function scaledDecimal(digits: bigint, scale: number): bigint | number {
  return scale === 0 ? digits : Number(`${digits}e${-scale}`);
}

/** The shortest number that a 32-bit float stands for: 0.1, not 0.10000000149011612. */
export function shortFloat(value: number): number {
  if (Number.isInteger(value)) return value;
  for (const digits of FLOAT32_DIGITS) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
