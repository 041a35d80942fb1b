// Dates are ISO text in cells, and milliseconds only while they are compared or moved.
export const NOW = "2024-03-01T10:00:00Z";
export const DAY = 86_400_000;

const LENGTH = { second: 1000, minute: 60_000, hour: 3_600_000, day: DAY, week: 7 * DAY };
const MONTHS = { month: 1, quarter: 3, year: 12 };

export const isDate = (type) => type === "date" || type === "datetime";
export const instant = (text) => Date.parse(`${text}${"0000-01-01T00:00:00".slice(text.length)}Z`);
export const weekday = (time) => new Date(time).getUTCDay() || 7;

function startOf(time, unit) {
  if (unit === "week") return startOf(time, "day") - (weekday(time) - 1) * DAY;
  if (unit in LENGTH) return Math.floor(time / LENGTH[unit]) * LENGTH[unit];
  const date = new Date(time);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - (date.getUTCMonth() % MONTHS[unit]));
}

/** The start of the unit that is `steps` away from the one that holds `time`. */
function move(time, unit, steps) {
  const start = new Date(startOf(time, unit));
  if (unit in LENGTH) return start.getTime() + steps * LENGTH[unit];
  return Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + steps * MONTHS[unit]);
}

export function bucket(text, unit, steps = 0) {
  const withTime = LENGTH[unit] < DAY;
  return new Date(move(instant(text), unit, steps)).toISOString().slice(0, withTime ? 19 : 10);
}

const span = (time, unit, first, last) => ({
  start: move(time, unit, first),
  end: move(time, unit, last + 1),
});

/** The period that a date spells. Its `end` is the first instant after it. */
export function period(text) {
  return span(instant(text), { 4: "year", 7: "month", 10: "day", 19: "second" }[text.length], 0, 0);
}

export function range(values) {
  if (/^\d/.test(values[0])) {
    return { start: period(values[0]).start, end: period(values.at(-1)).end };
  }
  const now = Date.parse(NOW);
  const [first, second, third] = values[0].split(" ");
  const steps = { yesterday: -1, today: 0, tomorrow: 1, last: -1, this: 0, next: 1 }[first];
  if (!third) return span(now, second ?? "day", steps, steps);
  if (second === "to") return { start: startOf(now, first), end: move(now, "day", 1) };
  const unit = third.slice(0, -1);
  return first === "last" ? span(now, unit, -second, -1) : span(now, unit, 1, Number(second));
}

/** -1, 0 or 1 as a date is before, inside or after a period. */
export function place(text, { start, end }) {
  if (instant(text) < start) return -1;
  return instant(text) < end ? 0 : 1;
}
