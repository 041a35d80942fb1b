// Finds the files that paths and globs name.
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { invalidData } from "../../common/errors.js";
import { listed, quote } from "../../common/names.js";
import { quoteText } from "../sql/standard.js";
import type { Database } from "./connection.js";

const FORMATS = [
  ["parquet", /\.(parquet|pq)$/i],
  ["csv", /\.([ctp]sv|txt|tab)(\.gz)?$/i],
  ["json", /\.(json|jsonl|ndjson)(\.gz)?$/i],
] as const;

const WILDCARD = /[*?[]/g;

/** The files of one table, by their full paths. */
export interface FileSet {
  readonly format: (typeof FORMATS)[number][0];
  readonly files: readonly string[];
}

/** DuckDB takes every path for a glob, so `a[1].csv` would read `a1.csv`. */
const literally = (path: string) => path.replace(WILDCARD, "[$&]");

/** Files as the first argument of `read_csv` and the like. */
export function filesSql(files: readonly string[]): string {
  const texts = files.map((file) => quoteText(literally(file))).join(", ");
  return files.length === 1 ? texts : `[${texts}]`;
}

async function expand(database: Database, path: string): Promise<string[]> {
  if (/^[a-z][a-z\d+]+:\/\//i.test(path))
    throw invalidData("tables", "Only local files are read. Download the file, and give its path.");
  const entry = await stat(path).catch(() => undefined);
  if (entry?.isDirectory())
    throw invalidData(path, `This is a folder. Give a glob, such as ${quote(`${path}/*.csv`)}.`);
  if (entry) return [resolve(path)];
  if (path === literally(path)) throw invalidData(path, "There is no such file.");
  const pattern = quoteText(resolve(literally(process.cwd()), path));
  const rows = await database.rows<[string]>(`SELECT file FROM glob(${pattern}) ORDER BY file`);
  if (rows.length === 0) throw invalidData(path, "No file matches this pattern.");
  return rows.flat();
}

function formatOf(file: string): FileSet["format"] {
  const format = FORMATS.find(([, ending]) => ending.test(file))?.[0];
  if (format) return format;
  const fix = 'For other kinds, pass a frame from loadTables in "semantic-agent/files".';
  throw invalidData(file, `Only .parquet, .csv, .tsv and .json files are read in place. ${fix}`);
}

/** Each file counts once, however many of the paths name it. */
export async function findFiles(database: Database, paths: readonly string[]): Promise<FileSet> {
  const found = await Promise.all(paths.map((path) => expand(database, path)));
  const files = [...new Set(found.flat())];
  const format = formatOf(files[0] ?? "");
  const other = files.find((file) => formatOf(file) !== format);
  if (other) throw invalidData(other, `One table's files must be of one kind, as ${files[0]} is.`);
  return { format, files };
}

/** Refuses files whose columns differ in more than order, since the gaps would pass for missing cells. */
export function checkSameColumns(
  files: readonly { readonly file: string; readonly names: readonly string[] }[],
): void {
  const [first, ...others] = files;
  if (!first) return;
  const beyond = (verb: string, some: readonly string[], rest: readonly string[]) => {
    const names = some.filter((name) => !rest.includes(name));
    return names.length > 0 ? [`${verb} ${listed(names.map(quote))}`] : [];
  };
  for (const { file, names } of others) {
    const gaps = [...beyond("lacks", first.names, names), ...beyond("adds", names, first.names)];
    if (gaps.length === 0) continue;
    const fix = "Make them separate tables, or narrow the pattern.";
    throw invalidData(file, `Its columns differ from ${first.file}: it ${listed(gaps)}. ${fix}`);
  }
}
