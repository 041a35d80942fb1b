import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** How a process ended. */
export interface Run {
  readonly code: number | string | null | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

/** The full path of something in the repository. */
export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** A folder with these files, which lasts until the test ends. */
export function folderOf(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "semantic-agent-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Runs a script in `cwd`, with `input` piped in. */
function runIn(cwd: string, script: string, args: string[], input: string): Promise<Run> {
  return new Promise((resolve) => {
    const words = [inRepository(script), ...args];
    const child = execFile(process.execPath, words, { cwd }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
    child.stdin?.end(input || undefined);
  });
}

/** Runs a script among `files` alone, where it cannot find a developer's own `.env`. */
export function runScript(script: string, args: string[] = [], files = {}): Promise<Run> {
  return runIn(folderOf(files), script, args, "");
}

/** Runs the built command in a folder, to see what it leaves there. */
export function cliIn(folder: string, args: string[], input = ""): Promise<Run> {
  return runIn(folder, "dist/cli.js", args, input);
}

/** Runs the built command. */
export function cli(args: string[], files: Record<string, string> = {}, input = ""): Promise<Run> {
  return cliIn(folderOf(files), args, input);
}

/** Runs a query on the one table `t`. */
export function query(json: object, csv: string, ...flags: string[]): Promise<Run> {
  return cli(["query", JSON.stringify(json), "--data", "t.csv", ...flags], { "t.csv": csv });
}
