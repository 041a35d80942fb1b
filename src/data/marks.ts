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
