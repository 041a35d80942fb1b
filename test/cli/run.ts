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

/** Runs a script among `files` alone, where it cannot find a developer's own `.env`. */
export function runScript(script: string, args: string[] = [], files = {}): Promise<Run> {
  const cwd = folderOf(files);
  return new Promise((resolve) => {
    execFile(process.execPath, [inRepository(script), ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Runs the built command. */
export function cli(args: string[], files: Record<string, string> = {}): Promise<Run> {
  return runScript("dist/cli.js", args, files);
}
