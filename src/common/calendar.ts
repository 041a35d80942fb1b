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

const MILLISECONDS = { second: 1000, minute: 60_000, hour: 3_600_000, day: DAY, week: 7 * DAY };
const MONTHS = { month: 1, quarter: 3, year: 12 };
const FIRST_MONDAY = 4 * DAY;

function isInMonths(unit: Granularity): unit is keyof typeof MONTHS {
  return unit === "month" || unit === "quarter" || unit === "year";
}

/** Whether a bucket of this size is shown with a time of day. */
export function isWithinDay(unit: Granularity): boolean {
  return unit === "second" || unit === "minute" || unit === "hour";
}

/** The number of the bucket that holds `time`. Neighbouring buckets differ by 1. */
export function bucketNumber(time: number, unit: Granularity): number {
  if (isInMonths(unit)) {
    const date = new Date(time);
    return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / MONTHS[unit]);
  }
  return Math.floor((time - (unit === "week" ? FIRST_MONDAY : 0)) / MILLISECONDS[unit]);
}

/** The start of the bucket that holds `time`, or of the one `shift` buckets later. */
export function bucketStart(time: number, unit: Granularity, shift = 0): number {
  const number = bucketNumber(time, unit) + shift;
  if (isInMonths(unit)) return new Date(0).setUTCFullYear(0, number * MONTHS[unit]);
  return number * MILLISECONDS[unit] + (unit === "week" ? FIRST_MONDAY : 0);
}

/** `2023-05-01`, or `2023-05-01T14:00:00` with milliseconds only where it has some. */
export function formatTime(time: number, type: "date" | "datetime"): string {
  const iso = new Date(time).toISOString();
  return type === "date" ? iso.slice(0, iso.indexOf("T")) : iso.replace(/(\.000)?Z$/, "");
}
