// One table is written by one program in one locale, so a column whose cells leave the decimal
// mark open follows the columns that show it.

/** The mark between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

/** What a column's cells showed of their decimal mark: which it is, or that they leave it open. */
export interface Marked {
  readonly mark?: DecimalMark | "open";
}

/** The mark that some of these columns show and none contradicts. */
export function sharedMark(columns: readonly Marked[]): DecimalMark | undefined {
  const [first, other] = new Set(
    columns.map(({ mark }) => mark).filter((mark) => mark === "." || mark === ","),
  );
  return other ? undefined : first;
}

export const SMALL_NUMBER = /^-?[1-9]\d{0,2}$/;

/**
 * The decimal mark of a column whose only marked cells are like `twoWay`: `1.234` or `1,234`.
 * `hasBare` says whether any of its cells is a `SMALL_NUMBER`.
 */
export function likelyMark(
  { neighbours, delimiter }: { neighbours?: DecimalMark; delimiter?: string },
  twoWay: string,
  hasBare: () => boolean,
): DecimalMark {
  if (neighbours) return neighbours;
  if (delimiter !== ";") return ".";
  // Semicolons hint at a decimal comma, if the column's shape agrees: a thousands mark leaves small
  // numbers bare, while three decimal places are written throughout.
  return hasBare() === twoWay.includes(".") ? "," : ".";
}
