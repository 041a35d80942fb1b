import { readdir, stat } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { invalidData, messageOf } from "../common/errors.js";
import { listed, nearest, quote } from "../common/names.js";
import { csv } from "./csv.js";
import type { Format } from "./format.js";
import { json } from "./json.js";
import { jsonLines } from "./json-lines.js";
import { checkSize } from "./limit.js";
import { parquet } from "./parquet.js";
import { xlsx } from "./xlsx.js";

const FORMATS: readonly Format[] = [csv, json, jsonLines, xlsx, parquet];
const EXTENSIONS = FORMATS.flatMap((format) => format.extensions);
/** Files that hold tables in a form that has no reader here. */
const UNREAD = /\.(?:xls|xlsb|ods|numbers|arrow|feather|avro|orc|(?:[ct]sv|jsonl?|ndjson)\.\w+)$/i;
const SAVE_AS = "Save it as .csv, .xlsx, .json or .parquet.";
/** Hidden files, and the locks that office programs leave beside an open file. */
export const HIDDEN = /^(?:\.|~\$)/;

/** A file to read, and its reader. */
export interface FoundFile {
  readonly path: string;
  readonly format: Format;
  readonly isNamed: boolean;
}

/** The files to read, and a sentence for each that looks like a table but has no reader. */
export interface Findings {
  readonly files: readonly FoundFile[];
  readonly skipped: readonly string[];
}

/** The file at `path`, or the files of tables directly inside that folder, by name. */
export async function findFiles(path: string): Promise<Findings> {
  const stats = await onDisk(path, () => stat(path));
  if (stats.isDirectory()) return findInFolder(path);
  const extension = extname(path).toLowerCase();
  const format = FORMATS.find((each) =>
    [...each.extensions, ...each.namedExtensions].includes(extension),
  );
  if (!format) throw invalidData(path, `A ${extension} file cannot be read. ${SAVE_AS}`);
  checkSize(path, stats.size);
  return { files: [{ path, format, isNamed: true }], skipped: [] };
}

async function findInFolder(folder: string): Promise<Findings> {
  const files: FoundFile[] = [];
  const skipped: string[] = [];
  for (const name of (await onDisk(folder, () => readdir(folder))).sort()) {
    if (HIDDEN.test(name)) continue;
    const extension = extname(name).toLowerCase();
    const format = FORMATS.find((each) => each.extensions.includes(extension));
    if (!format) {
      const reason = `Skipped, since a ${extension} file cannot be read.`;
      if (UNREAD.test(name)) skipped.push(`${name}: ${reason} ${SAVE_AS}`);
      continue;
    }
    const path = join(folder, name);
    const entry = await onDisk(path, () => stat(path));
    if (entry.isFile()) {
      checkSize(path, entry.size);
      files.push({ path, format, isNamed: false });
    } else skipped.push(`${name}: Skipped, since folders inside a folder are not searched.`);
  }
  return { files, skipped };
}

/** The error for a path that gave no table, with the reasons for what was skipped there. */
export function noTables(path: string, skipped: readonly string[]): Error {
  const fault =
    `This folder has no ${listed(EXTENSIONS, "or")} file that holds a table. ` +
    "Name the folder that holds the files itself; folders inside it are not searched.";
  return invalidData(path, [fault, ...skipped].join(" "));
}

/** Runs a file system call, turning its failure into an error that names the path. */
export async function onDisk<T>(path: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof Error && "code" in error && error.code === "ENOENT")) {
      throw invalidData(path, `It cannot be read (${messageOf(error)}).`, error);
    }
    const [near] = nearest(basename(path), await readdir(dirname(path)).catch(() => []));
    const fix = near ? `Did you mean ${quote(near)}?` : "Check the path.";
    throw invalidData(path, `There is no such file or folder. ${fix}`, error);
  }
}
