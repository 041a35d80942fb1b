// Counts how well each reading fits each column, over all of a table's rows.
import { isNamedAsKey } from "../../../data/key-names.js";
import { quoteText } from "../../sql/standard.js";
import type { Database } from "../connection.js";
import { type Cells, cellAt } from "./cells.js";
import * as spelled from "./spellings.js";

export type Kind = "point" | "comma" | "dmy" | "mdy" | "boolean";

/** What one reading makes of a column. The samples are cells, or `null` where there is none. */
export interface Fit {
  readonly kind: Kind;
  /** The reading, as SQL. */
  readonly value: string;
  readonly fitting: number;
  readonly odd: number;
  readonly oddSamples: readonly [string | null, string | null];
  /** A cell that this kind's other reading takes for something else. */
  readonly twoWay: string | null;
  readonly code?: string | null;
  readonly units?: readonly [string | null, string | null];
  readonly hasShortYear?: boolean;
  readonly hasZone?: boolean;
  readonly hasClock?: boolean;
}

export interface Survey {
  readonly isEmpty: boolean;
  readonly fits: readonly Fit[];
}

const HEAD_ROWS = 2000;
const KINDS: readonly Kind[] = ["point", "comma", "dmy", "mdy", "boolean"];
const { matches } = spelled;

function readingOf(kind: Kind, name: string, cell: string): string {
  if (kind === "boolean") return spelled.truth(cell);
  if (kind === "dmy" || kind === "mdy") return spelled.time(cell, kind);
  if (isNamedAsKey(name)) return spelled.wholeNumber(cell);
  return spelled.number(cell, kind === "point" ? "." : ",");
}

/** The fields of a `Fit`, as aggregates over a cell and the value that was read from it. */
function evidenceOf(kind: Kind, cell: string, value: string): string {
  const odd = `CASE WHEN ${value} IS NOT NULL OR ${matches(cell, spelled.MARKER)} THEN NULL ELSE ${cell} END`;
  const example = (test: string) => `MIN(IF(${test}, ${cell}, NULL))`;
  const unit = `NULLIF(REGEXP_EXTRACT(${cell}, ${quoteText(spelled.UNIT)}), '')`;
  const ofNumbers = [
    `twoWay: ${example(matches(cell, spelled.TWO_WAY))}`,
    `code: ${example(matches(cell, spelled.CODE))}`,
    `units: [MIN(IF(${value} IS NULL, NULL, ${unit})), MAX(IF(${value} IS NULL, NULL, ${unit}))]`,
  ];
  const ofTimes = [
    `twoWay: ${example(`${matches(cell, String.raw`\d\d?[-/.]\d.*`)} AND DAY(${value}) <= 12 AND DAY(${value}) <> MONTH(${value})`)}`,
    `hasShortYear: BOOL_OR(${matches(cell, spelled.SHORT_YEAR)})`,
    `hasZone: BOOL_OR(${spelled.zoneOffset(cell)} IS NOT NULL)`,
    `hasClock: BOOL_OR(${value} <> CAST(${value} AS DATE))`,
  ];
  const own = { point: ofNumbers, comma: ofNumbers, dmy: ofTimes, mdy: ofTimes, boolean: [] }[kind];
  const counts = `fitting: COUNT(${value})::DOUBLE, odd: COUNT(${odd})::DOUBLE`;
  return `{${[counts, `oddSamples: [MIN(${odd}), MAX(${odd})]`, ...own].join(", ")}}`;
}

/** The kinds that a column's first cells leave open. Cheap tests, which spare text the readings. */
async function likelyKinds(database: Database, { from, names }: Cells): Promise<Kind[][]> {
  const shapes = [
    String.raw`[A-Z]{0,2}[^\pL]*\d[^\pL]*([eE][+-]?\d+)?`,
    String.raw`\w+[-/. ]+\w+[-/., ]+\d.*`,
    "(?i)true|false|yes|no",
  ];
  const columns = names.map((_, i) => {
    const share = (shape: string) =>
      `COALESCE(AVG(${matches(cellAt(i), shape)}::INTEGER) FILTER (NOT ${matches(cellAt(i), spelled.MARKER)}) >= 0.5, TRUE)`;
    return `[${shapes.map(share).join(", ")}]`;
  });
  const [row = []] = await database.rows<boolean[][]>(
    `SELECT ${columns.join(", ")} FROM (SELECT * FROM ${from} LIMIT ${HEAD_ROWS})`,
  );
  return row.map(([isNumber, isTime, isTruth]) =>
    KINDS.filter((_, at) => [isNumber, isNumber, isTime, isTime, isTruth][at]),
  );
}

/** One pass over the files, so that a late cell counts as much as an early one. */
export async function survey(database: Database, cells: Cells): Promise<Survey[]> {
  const kinds = await likelyKinds(database, cells);
  const tried = cells.names.flatMap((name, column) =>
    (kinds[column] ?? [])
      .filter((kind) => kind !== "comma" || (cells.delimiter && !isNamedAsKey(name)))
      .map((kind) => ({ column, kind, value: readingOf(kind, name, cellAt(column)) })),
  );
  const values = ["*", ...tried.map(({ value }, i) => `${value} AS value_${i}`)];
  const outputs = [
    `[${cells.names.map((_, i) => `COUNT(${cellAt(i)}) = 0`).join(", ")}]`,
    ...tried.map(({ kind, column }, i) => evidenceOf(kind, cellAt(column), `value_${i}`)),
  ];
  const [[areEmpty = [], ...found] = []] = await database.rows<[boolean[], ...Fit[]]>(
    `SELECT ${outputs.join(", ")} FROM (SELECT ${values.join(", ")} FROM ${cells.from})`,
  );
  return areEmpty.map((isEmpty, column) => ({
    isEmpty,
    fits: tried.flatMap((reading, i) => {
      const fit = found[i];
      return fit && reading.column === column ? { ...fit, ...reading } : [];
    }),
  }));
}
