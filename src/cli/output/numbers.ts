// Numbers for people. The format is the same in every locale.

import { wordsOf } from "../../common/names.js";
import { isNamedAsKey } from "../../data/key-names.js";
import { amountText } from "../../result/chart/labels.js";
import type { Field } from "../../result/field.js";

const MOST_DECIMALS = 6;
const COUNTING_WORDS = new Set(["count", "distinct", "sum", "total", "number"]);
const YEAR_WORDS = new Set(["year", "yr", "min", "max", "earliest", "latest"]);

/** The format for a column of these numbers, with one count of decimals so that points line up. */
export function numberFormat(field: Field, numbers: readonly number[]): (value: number) => string {
  const isStored = field.role === "dimension" && !field.format;
  return isStored ? storedFormat(numbers) : amountFormat(field, numbers);
}

/** A dimension's number may be a year, an id or a latitude, so it is neither grouped nor rounded. */
function storedFormat(numbers: readonly number[]): (value: number) => string {
  const fits = (decimals: number) => numbers.every((n) => Number(n.toFixed(decimals)) === n);
  const decimals = [0, 1, 2, 3, 4].find(fits);
  return decimals === undefined ? String : (value) => value.toFixed(decimals);
}

function amountFormat(field: Field, numbers: readonly number[]): (amount: number) => string {
  const [scale, unit] = field.format === "percent" ? [100, "%"] : [1, ""];
  const needed = numbers.reduce((most, n) => Math.max(most, decimalsOf(n * scale)), 0);
  const format = new Intl.NumberFormat("en-US", {
    minimumFractionDigits: needed,
    maximumFractionDigits: needed,
    signDisplay: "negative",
    useGrouping: !holdsYearsOrIds(field, numbers),
  });
  return (amount) => {
    const shown = amount * scale;
    return (isTiny(shown) ? shown.toExponential(2) : format.format(shown)) + unit;
  };
}

/** Whether a measure picks out a year or an id, as `max_year` does. */
function holdsYearsOrIds({ name }: Field, numbers: readonly number[]): boolean {
  const words = wordsOf(name);
  if (words.some((word) => COUNTING_WORDS.has(word))) return false;
  if (isNamedAsKey(name)) return true;
  const isNamedYear = words.at(-1) === "year";
  const isYear = (n: number) => n >= 1000 && n < 2200 && (Number.isInteger(n) || isNamedYear);
  return words.some((word) => YEAR_WORDS.has(word)) && numbers.every(isYear);
}

/** Whether an amount would lose its leading digits, or look like zero, without an exponent. */
function isTiny(amount: number): boolean {
  return amount !== 0 && Math.abs(amount) < 10 ** (2 - MOST_DECIMALS);
}

function decimalsOf(amount: number): number {
  return isTiny(amount) ? 0 : (amountText(amount).split(".")[1]?.length ?? 0);
}
