import { readdir, stat } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { messageOf, SemanticAgentError } from "../common/errors.js";
import { listed, nearest, quote } from "../common/names.js";
import { invalidData } from "../data/frame-columns.js";
import { csv } from "./csv.js";
import type { Format } from "./format.js";

const FORMATS: readonly Format[] = [csv];
const EXTENSIONS = FORMATS.flatMap((format) => format.extensions);
const MOST_BYTES = 500_000_000;
/** Hidden files, and the locks that office programs leave beside an open file. */
const HIDDEN = /^(?:\.|~\$)/;

/** A file to read, and its reader. */
export interface FoundFile {
  readonly path: string;
  readonly format: Format;
}

/** The file at `path`, or the files of tables directly inside that folder, by name. */
export async function findFiles(path: string): Promise<FoundFile[]> {
  const stats = await onDisk(path, () => stat(path));
  if (!stats.isDirectory()) {
    const extension = extname(path).toLowerCase();
    const format = FORMATS.find((each) =>
      [...each.extensions, ...each.namedExtensions].includes(extension),
    );
    if (format) return [withinLimit({ path, format }, stats.size)];
    const fix = `Save it as ${listed(EXTENSIONS, "or")}.`;
    throw invalidData(path, `A ${extension} file cannot be read. ${fix}`);
  }
  const files: FoundFile[] = [];
  for (const name of (await onDisk(path, () => readdir(path))).sort()) {
    const format = FORMATS.find((each) => each.extensions.includes(extname(name).toLowerCase()));
    if (!format || HIDDEN.test(name)) continue;
    const inside = join(path, name);
    const entry = await onDisk(inside, () => stat(inside));
    if (entry.isFile()) files.push(withinLimit({ path: inside, format }, entry.size));
  }
  if (files.length > 0) return files;
  const fix = "Name the folder that holds the files itself; folders inside it are not searched.";
  throw invalidData(path, `This folder has no ${listed(EXTENSIONS, "or")} file. ${fix}`);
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

function withinLimit(file: FoundFile, bytes: number): FoundFile {
  if (bytes <= MOST_BYTES) return file;
  const message =
    `This file has ${Math.ceil(bytes / 1e6)} MB, and loadTables reads at most ` +
    `${MOST_BYTES / 1e6} MB. Query it with the DuckDB source, "semantic-agent/duckdb".`;
  throw new SemanticAgentError("limit_exceeded", [{ path: file.path, message }]);
}
