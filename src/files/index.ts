import { readFile } from "node:fs/promises";
import { basename, parse, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { quote } from "../common/names.js";
import { invalidData } from "../data/frame-columns.js";
import { withOrigin } from "../data/origin.js";
import { type FoundFile, findFiles, onDisk } from "./find-files.js";
import type { LoadedFrame, LoadOptions } from "./format.js";
import { checkOptions } from "./options.js";

export type { LoadedFrame, LoadOptions };

/**
 * Reads files, or the CSV and TSV files in folders, as data for `new SemanticAgent`. Each table is
 * named after its file. What was skipped or assumed in a file reaches the notes of its results.
 */
export async function loadTables(
  pathOrPaths: string | URL | readonly (string | URL)[],
  options: LoadOptions = {},
): Promise<Record<string, LoadedFrame>> {
  checkOptions(options);
  // By full path, so that a file named both alone and through its folder is read once.
  const files = new Map<string, FoundFile>();
  for (const path of pathsOf(pathOrPaths)) {
    for (const file of await findFiles(path)) files.set(resolve(file.path), file);
  }

  const frames = new Map<string, LoadedFrame>();
  const pathsByName = new Map<string, string>();
  for (const { path, format } of files.values()) {
    const file = { path, name: parse(path).name, bytes: await onDisk(path, () => readFile(path)) };
    for (const { name, frame, remarks } of await format.read(file, options)) {
      const rival = pathsByName.get(name.toLowerCase());
      if (rival) {
        const fix = "Rename one of them, or load them apart and name the frames yourself.";
        throw invalidData(path, `This and ${rival} would both be the table ${quote(name)}. ${fix}`);
      }
      pathsByName.set(name.toLowerCase(), path);
      const notes = remarks.map(({ code, message }) => ({
        code,
        message: `${basename(path)}: ${message}`,
      }));
      frames.set(name, withOrigin(frame, { notes, decimalMark: options.decimalMark }));
    }
  }
  return Object.fromEntries(frames);
}

function pathsOf(given: unknown): string[] {
  const paths: unknown[] = Array.isArray(given) ? given : [given];
  const wanted = "Pass the path of a file or folder, or an array of them.";
  if (paths.length === 0) throw invalidData("loadTables", `There are no paths. ${wanted}`);
  return paths.map((path) => {
    if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
    if (typeof path === "string" && path !== "") return path;
    throw invalidData("loadTables", `${quote(String(path))} is not a path. ${wanted}`);
  });
}
