// Measures that compare groups, in words.
import { listed } from "../../common/names.js";
import type { Window } from "../../query/resolved.js";

/** `value` and `within` are in words already. `step` is one step along the axis, such as `month`. */
export function windowInWords(
  { fn, periods }: Window,
  value: string,
  within: readonly string[],
  step: string,
): string {
  const peers = within.length > 0 ? ` with the same ${listed(within)}` : "";
  const steps = periods === 1 ? step : `${periods} ${step}s`;
  const earlier = periods === 1 ? `the ${step} before` : `${steps} before`;
  const phrases = {
    share: `${value} as a share of its value over all rows${peers}`,
    rank: `the rank by ${value} among all groups${peers}, 1 for the largest`,
    running_total: `the running total of ${value}`,
    moving_average: `the average of ${value} over the last ${steps}, the current one included`,
    previous: `${value} for ${earlier}`,
    change: `the change in ${value} since ${earlier}`,
    percent_change: `the percentage change in ${value} since ${earlier}`,
  };
  return phrases[fn];
}
