// Each operation in ClickHouse's functions. None of them depends on a setting or the server's zone.
import { isWithinDay } from "../../common/calendar.js";
import type { ValueType } from "../../common/values.js";
import type { SqlDialect, Template } from "../sql/dialect.js";
import { inputType, named, operand, STANDARD_TEMPLATES, withOneSigma } from "../sql/standard.js";
import { NUMBER_TEMPLATES } from "./numbers.js";
import { toWallClock } from "./syntax.js";

/** What JavaScript takes for white space, inside a character class. */
const SPACES = String.raw`\\s\\pZ\\x0B\\x{FEFF}`;
const SECONDS = { second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 };

const caseless = (text: string) => withOneSigma(`lowerUTF8(${text})`);
const milliseconds = (time: string) => `toUnixTimestamp64Milli(${toWallClock(time)})`;

const TEXTS: Record<ValueType, (value: string) => string> = {
  string: (value) => value,
  boolean: (value) => `toString(toBool(${value}))`,
  date: (value) => `toString(toDate32(${value}))`,
  datetime: (value) => `replaceOne(replaceOne(toString(${value}), ' ', 'T'), '.000', '')`,
  number: (value) => `toString(${operand(value)} + 0)`,
};

/** ClickHouse counts a start below 1 from the end, and a length below 0 backwards. */
const substr: Template = ([text, start, length]) => {
  // `greatest` would skip a missing value.
  const atLeast = (least: number, value: string) => `if(${value} < ${least}, ${least}, ${value})`;
  const from = atLeast(1, `toInt64(${start})`);
  if (!length) return `substringUTF8(${text}, ${from})`;
  const count = atLeast(0, `toInt64(${start}) + toInt64(${length}) - ${from}`);
  return `substringUTF8(${text}, ${from}, ${count})`;
};

/** The input is widened first, since a `Date` has no Monday before 1970. */
const bucket: Template = ([time], { unit = "day" }) => {
  if (isWithinDay(unit)) {
    // Before 1970, `dateTrunc` alone takes a fraction of a second upwards.
    const whole = `toStartOfSecond(${toWallClock(time)})`;
    return unit === "second" ? whole : toWallClock(`dateTrunc('${unit}', ${whole})`);
  }
  return unit === "day" ? `toDate32(${time})` : `dateTrunc('${unit}', toDate32(${time}))`;
};

const bucketNumber: Template = ([time], { unit = "day" }) => {
  if (unit === "year") return `toInt32(toYear(${time}))`;
  if (unit === "quarter") return `toInt32(toYear(${time}) * 4 + toQuarter(${time}))`;
  if (unit === "month") return `toInt32(toYear(${time}) * 12 + toMonth(${time}))`;
  // It is given a bucket's start, so weeks need no shift to Monday to lie 1 apart.
  return `toInt64(floor(${milliseconds(time)} / ${SECONDS[unit] * 1000}))`;
};

export const TEMPLATES: SqlDialect["templates"] = {
  ...STANDARD_TEMPLATES,
  ...NUMBER_TEMPLATES,
  lower: named("lowerUTF8"),
  upper: named("upperUTF8"),
  length: named("lengthUTF8"),
  substr,
  text: ([value], call) => TEXTS[inputType(call)](value),
  fold: ([text]) =>
    caseless(
      String.raw`replaceRegexpAll(normalizeUTF8NFD(${text}), '[\\x{300}-\\x{36F}${SPACES}]+', '')`,
    ),
  lists: ([text, names]) =>
    `hasAny(splitByRegexp('[${SPACES}]*[,;][${SPACES}]*', ${caseless(`concat(',', ifNull(${text}, ''), ',')`)}), ${names})`,
  year: named("toYear"),
  quarter: named("toQuarter"),
  month: named("toMonth"),
  day: named("toDayOfMonth"),
  weekday: named("toDayOfWeek"),
  hour: ([time]) => `toHour(${toWallClock(time)})`,
  days: ([a, b]) => `(${milliseconds(a)} - ${milliseconds(b)}) / 86400000`,
  bucket,
  bucketNumber,
};
