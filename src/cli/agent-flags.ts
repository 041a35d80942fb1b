// The flags that every command shares to say what it works on.
import { type Command, Option } from "commander";
import { type LoadOptions, loadTables } from "../files/index.js";
import { type AgentOptions, type Schema, SemanticAgent } from "../index.js";
import { readJsonFile } from "./input-files.js";
import { type ModelFlags, modelOptions } from "./model-flags.js";
import { withProgress } from "./progress.js";

/** The values of all the flags that shape an agent. */
export interface AgentFlags
  extends ModelFlags,
    Pick<AgentOptions, "timezone" | "dateOrder" | "maxRows">,
    Pick<LoadOptions, "delimiter" | "encoding" | "decimalMark"> {
  readonly data: string[];
  readonly schema?: string;
}

const choice = (flags: string, description: string, choices: string[]) =>
  new Option(flags, description).choices(choices);

/** Adds the flags that `openAgent` reads. */
export function withAgentFlags(command: Command): Command {
  return command
    .optionsGroup("Data:")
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

/** The files and folders that `openAgent` may read, which no output may replace. */
export function inputsOf({ data, schema, instructions }: AgentFlags): string[] {
  return [...data, schema, instructions].flatMap((path) => path ?? []);
}

/** An agent over the files that the flags name, with its data loaded and checked. */
export async function openAgent(flags: AgentFlags): Promise<SemanticAgent> {
  const { timezone, dateOrder, maxRows, delimiter, encoding, decimalMark } = flags;
  const model = await modelOptions(flags);
  const schema = flags.schema
    ? await readJsonFile<Schema>(flags.schema, "invalid_schema")
    : undefined;
  return withProgress("Loading the data", async () => {
    const tables = await loadTables(flags.data, { delimiter, encoding, decimalMark });
    const agent = new SemanticAgent(tables, { ...model, schema, timezone, dateOrder, maxRows });
    // An agent reads its data on first use, and a fault there should come before any prompt.
    await agent.schema();
    return agent;
  });
}
