import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { type LoadOptions, loadTables } from "../../src/files/index.js";
import { contents, read } from "../data/support.js";

/** The path of a file in fixtures/. */
export const fixture = (name: string) =>
  fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** A folder of these files, which lasts as long as the test. */
export function folder(files: Record<string, string | Uint8Array>): string {
  const path = mkdtempSync(join(tmpdir(), "formats-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}

/** The path of one such file. */
export const file = (name: string, content: string | Uint8Array) =>
  join(folder({ [name]: content }), name);

/** The typed cells at a path, read for Tokyo so that a moved time shows, and their notes. */
export async function load(path: string | string[], options?: LoadOptions) {
  const { tables } = read(await loadTables(path, options), { timezone: "Asia/Tokyo" });
  const notes = tables.flatMap((table) => [table, ...table.columns].flatMap((x) => x.notes ?? []));
  return { cells: contents(tables), notes: [...new Set(notes.map((note) => note.message))] };
}
