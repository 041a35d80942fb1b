// The flags that every command shares to say what it works on.
import type { Command } from "commander";
import { loadTables } from "../files/index.js";
import { SemanticAgent } from "../index.js";

/** The values of the flags that `withAgentFlags` adds. */
export interface AgentFlags {
  readonly data: string[];
}

/** Adds the flags that `openAgent` reads. */
export function withAgentFlags(command: Command): Command {
  return command.requiredOption(
    "-d, --data <path>",
    "a CSV or TSV file, or a folder of them; repeat it for more",
    (path: string, earlier: string[] = []) => [...earlier, path],
  );
}

/** An agent over the files that the flags name. */
export async function openAgent(flags: AgentFlags): Promise<SemanticAgent> {
  return new SemanticAgent(await loadTables(flags.data));
}
