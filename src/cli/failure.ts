import { CommanderError } from "commander";
import { messageOf } from "../common/errors.js";
import { EXIT } from "./exit-codes.js";
import { printError } from "./terminal.js";
import { UsageError } from "./usage-error.js";

/** Says what went wrong, with no stack trace, and gives the exit code for it. */
export function reportFailure(thrown: unknown): number {
  // Commander has printed its own message, and throws after `--help` and `--version` too.
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : EXIT.usage;
  printError(`error: ${messageOf(thrown)}\n`);
  return thrown instanceof UsageError ? EXIT.usage : EXIT.error;
}
