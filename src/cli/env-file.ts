import { statSync } from "node:fs";

/** Reads `.env` from the working folder, if it has one. Variables that are already set win. */
export function loadEnvFile(): void {
  // Python projects often have a folder of this name.
  if (statSync(".env", { throwIfNoEntry: false })?.isFile()) process.loadEnvFile(".env");
}
