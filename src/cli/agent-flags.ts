// The flags that every command shares to say what it works on.
import { type Command, Option } from "commander";
import { type LoadOptions, loadTables } from "../files/index.js";
import { type AgentOptions, type Schema, SemanticAgent } from "../index.js";
import { readJsonFile } from "./json-file.js";

/** The values of the flags that `withAgentFlags` adds. */
export interface AgentFlags
  extends Pick<AgentOptions, "timezone" | "dateOrder">,
    Pick<LoadOptions, "delimiter" | "encoding" | "decimalMark"> {
  readonly data: string[];
  readonly schema?: string;
}

const choice = (flags: string, description: string, choices: string[]) =>
  new Option(flags, description).choices(choices);

/** Adds the flags that `openAgent` reads. */
export function withAgentFlags(command: Command): Command {
  return command
    .requiredOption(
      "-d, --data <path>",
      "a data file, or a folder of them; repeat it for more",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--schema <file>", "a schema in JSON, in place of the inferred one")
    .option("--timezone <name>", "an IANA time zone (default: UTC)")
    .addOption(choice("--date-order <order>", "how to read 03/04/2024", ["dmy", "mdy"]))
    .addOption(choice("--decimal-mark <mark>", "how to read 1.234", [".", ","]))
    .option("--delimiter <character>", "what separates a text file's cells")
    .option("--encoding <name>", "a text file's encoding, such as windows-1251");
}

/** An agent over the files that the flags name. */
export async function openAgent(flags: AgentFlags): Promise<SemanticAgent> {
  const { timezone, dateOrder, delimiter, encoding, decimalMark } = flags;
  const schema = flags.schema
    ? await readJsonFile<Schema>(flags.schema, "invalid_schema")
    : undefined;
  const tables = await loadTables(flags.data, { delimiter, encoding, decimalMark });
  return new SemanticAgent(tables, { schema, timezone, dateOrder });
}
