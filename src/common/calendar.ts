// Calendar arithmetic on wall-clock times. It uses UTC methods alone, so the process's zone never
// matters.

/** The sizes of a time bucket, from the finest. */
export const GRANULARITIES = [
  "second",
  "minute",
  "hour",
  "day",
  "week",
  "month",
  "quarter",
  "year",
] as const;

/** The size of a time bucket. Weeks start on Monday. */
export type Granularity = (typeof GRANULARITIES)[number];

/** Milliseconds in a day. */
export const DAY = 86_400_000;

const WEEK = 7 * DAY;
const FIRST_MONDAY = 4 * DAY;

/** Months since the year 0. It runs for every row, so it counts days where a `Date` would be slow. */
function monthNumber(time: number): number {
  // Years run from March here, which puts the leap day last; 400 of them repeat exactly.
  const days = Math.floor(time / DAY) + 719_468;
  const cycle = Math.floor(days / 146_097);
  const day = days - cycle * 146_097;
  const year =
    ((day - ((day / 1460) | 0) + ((day / 36_524) | 0) - ((day / 146_096) | 0)) / 365) | 0;
  const dayOfYear = day - (365 * year + (year >> 2) - ((year / 100) | 0));
  return (cycle * 400 + year) * 12 + (((5 * dayOfYear + 2) / 153) | 0) + 2;
}

/** A unit's buckets: the number of the one that holds a time, and the start of the one with a number. */
interface Scale {
  numberOf(time: number): number;
  startOf(number: number): number;
}

const every = (length: number, origin = 0): Scale => ({
  numberOf: (time) => Math.floor((time - origin) / length),
  startOf: (number) => number * length + origin,
});

const months = (length: number): Scale => ({
  numberOf: (time) => Math.floor(monthNumber(time) / length),
  startOf: (number) => new Date(0).setUTCFullYear(0, number * length),
});

const SCALES: Record<Granularity, Scale> = {
  second: every(1000),
  minute: every(60_000),
  hour: every(3_600_000),
  day: every(DAY),
  week: every(WEEK, FIRST_MONDAY),
  month: months(1),
  quarter: months(3),
  year: months(12),
};

/** Whether a bucket of this size is shown with a time of day. */
export function isWithinDay(unit: Granularity): boolean {
  return unit === "second" || unit === "minute" || unit === "hour";
}

/** The number of the bucket that holds `time`. Neighbouring buckets differ by 1. */
export function bucketNumber(time: number, unit: Granularity): number {
  return SCALES[unit].numberOf(time);
}

/** The start of the bucket that holds `time`, or of the one `shift` buckets later. */
export function bucketStart(time: number, unit: Granularity, shift = 0): number {
  return SCALES[unit].startOf(bucketNumber(time, unit) + shift);
}

/** `2023-05-01`, or `2023-05-01T14:00:00` with milliseconds only where it has some. */
export function formatTime(time: number, type: "date" | "datetime"): string {
  const iso = new Date(time).toISOString();
  return type === "date" ? iso.slice(0, iso.indexOf("T")) : iso.replace(/(\.000)?Z$/, "");
}
