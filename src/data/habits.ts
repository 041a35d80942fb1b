// One table is written by one program in one locale, so a column whose cells leave the decimal
// mark or the order of day and month open follows the columns that show it.
import type { DecimalMark } from "./cells.js";

/** How numbers and dates are spelled. */
export interface Habits {
  readonly mark?: DecimalMark;
  readonly order?: "dmy" | "mdy";
}

/** What a column's cells showed of their writer's habits. */
export interface Spelling {
  readonly shows?: Habits;
  /** The habit that they need and don't show. */
  readonly needs?: keyof Habits;
}

/** The habits that some of these columns show and none contradicts. */
export function sharedHabits(columns: readonly Spelling[]): Habits {
  return {
    mark: theOnly(columns.map(({ shows }) => shows?.mark)),
    order: theOnly(columns.map(({ shows }) => shows?.order)),
  };
}

function theOnly<T>(values: readonly (T | undefined)[]): T | undefined {
  const [first, ...others] = new Set(values.filter((value) => value !== undefined));
  return others.length === 0 ? first : undefined;
}
