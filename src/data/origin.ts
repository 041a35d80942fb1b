import type { Note } from "../common/values.js";
import type { DecimalMark } from "./cells.js";

/** What a file's reader knows of a frame beyond its cells. */
export interface Origin {
  readonly notes: readonly Note[];
  readonly decimalMark?: DecimalMark;
  /** The separator between the file's cells. */
  readonly delimiter?: string;
  /** The columns from the left, since an object puts keys such as `2020` first. */
  readonly columnOrder?: readonly string[];
}

// A symbol cannot clash with a column's name, and survives a spread of the frame.
const ORIGIN = Symbol.for("semantic-agent.origin");

/** The frame, with these facts added to the origin that it carries. */
export function withOrigin<T extends object>(frame: T, facts: Partial<Origin>): T {
  return Object.assign(frame, { [ORIGIN]: { ...originOf(frame), ...facts } });
}

/** The origin that a frame carries; an empty one for a frame of the user's own. */
export function originOf(frame: object): Origin {
  return (frame as { [ORIGIN]?: Origin })[ORIGIN] ?? { notes: [] };
}
