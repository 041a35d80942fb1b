// Chooses a column's type from its survey, by the rules that frames follow.

import { quote } from "../../../common/names.js";
import type { Note } from "../../../common/values.js";
import { CELLS_PER_ODD_CELL, type ColumnHints, type ReadOptions } from "../../../data/cells.js";
import { openOrderFault, shortYearNote } from "../../../data/date-column.js";
import { isNamedAsKey } from "../../../data/key-names.js";
import { type DecimalMark, likelyMark, sharedMark } from "../../../data/marks.js";
import type { ColumnInfo } from "../../../data/table.js";
import type { Fit, Kind, Survey } from "./survey.js";

/** A column, and the reading that gives it its type. Text has none. */
export interface Choice {
  readonly info: ColumnInfo;
  readonly fit?: Fit;
}

/** The readings among `kinds` that leave the fewest odd cells, if those are few enough. */
function bestFits({ fits }: Survey, name: string, kinds: readonly Kind[]): Fit[] {
  const allowed = ({ fitting, odd }: Fit) =>
    isNamedAsKey(name) ? 0 : (fitting + odd) / CELLS_PER_ODD_CELL;
  const good = fits.filter(
    (fit) => kinds.includes(fit.kind) && fit.fitting > 0 && !fit.code && fit.odd <= allowed(fit),
  );
  return good.filter((fit) => good.every((other) => fit.odd <= other.odd));
}

/** The decimal mark of the columns whose cells settle theirs, if they agree. */
export function shownMark(surveys: readonly Survey[]): DecimalMark | undefined {
  const shown = surveys.flatMap((survey) => {
    const best = bestFits(survey, "", ["point", "comma"]);
    return best.length === 1 && survey.fits.some(({ kind }) => kind === "comma") ? best : [];
  });
  return sharedMark(shown.map(({ kind }) => ({ mark: kind === "comma" ? "," : "." })));
}

function oddNotes(place: string, { odd, oddSamples }: Fit, kind: string): Note[] {
  if (odd === 0) return [];
  const count = odd === 1 ? "1 cell that is" : `${odd} cells that are`;
  const shown = [...new Set(oddSamples)].map((cell) => quote(cell ?? "")).join(", ");
  const message = `${place} has ${count} not ${kind}, read as missing${odd > 2 ? ", such as" : ":"} ${shown}.`;
  return [{ code: "unreadable_cells", message }];
}

function numberNotes(place: string, fit: Fit, isOpen: boolean): Note[] {
  const notes = oddNotes(place, fit, "a number");
  const [unit, otherUnit] = fit.units ?? [];
  if (isOpen && fit.twoWay) {
    const message = `${place} doesn't show whether its marks are for thousands or decimals: ${quote(fit.twoWay)} was read with a decimal ${fit.kind}.`;
    notes.push({ code: "ambiguous_number", message });
  }
  if (unit !== otherUnit) {
    const message = `${place} mixes ${unit} and ${otherUnit}. The amounts were not converted.`;
    notes.push({ code: "mixed_units", message });
  }
  return notes;
}

function timeNotes(place: string, fit: Fit): Note[] {
  return [...oddNotes(place, fit, "a date"), ...(fit.hasShortYear ? [shortYearNote(place)] : [])];
}

/** A column's own cells outrank `dateOrder` and the hints. */
export function choose(
  table: string,
  name: string,
  survey: Survey,
  { dateOrder, ...hints }: Pick<ReadOptions, "dateOrder"> & ColumnHints,
): Choice {
  const place = `${table}.${name}`;
  const numbers = bestFits(survey, name, ["point", "comma"]);
  const mark = likelyMark(hints, numbers[0]?.twoWay ?? "", () => numbers[0]?.hasBare ?? false);
  const number = numbers.at(mark === "," ? -1 : 0);
  if (number) {
    const notes = numberNotes(place, number, numbers.length > 1);
    return { info: { name, type: "number", notes, hadCommas: number.hasCommas }, fit: number };
  }

  const times = bestFits(survey, name, ["dmy", "mdy"]);
  const time = times.find(({ kind }) => kind === dateOrder) ?? times[0];
  if (time && times.length > 1 && !dateOrder) {
    // With equal counts, the two readings may also have given up on different cells.
    const isSplit = String(time.oddSamples) !== String(times[1]?.oddSamples);
    const doubtful = time.twoWay ?? (isSplit ? time.oddSamples[0] : null);
    if (doubtful) return { info: { name, type: "date", fault: openOrderFault(place, doubtful) } };
  }
  if (time) {
    const type = time.hasClock ? "datetime" : "date";
    return { info: { name, type, notes: timeNotes(place, time) }, fit: time };
  }

  const [truth] = bestFits(survey, name, ["boolean"]);
  if (!truth) return { info: { name, type: "string", isEmpty: survey.isEmpty } };
  const notes = oddNotes(place, truth, "true or false");
  return { info: { name, type: "boolean", notes }, fit: truth };
}
