import type { Command } from "commander";
import { isRecord, type Value } from "../../common/values.js";
import type { Row } from "../../index.js";
import { type AgentFlags, withAgent, withAgentFlags } from "../agent-flags.js";
import { MISSING, type ReadableColumn } from "../output/cells.js";
import { recordLines, tableOf } from "../output/table.js";
import { rowCount } from "../output-flags.js";
import { currentScreen } from "../screen.js";
import { harmless, print, printVerbatim } from "../terminal.js";

const EXAMPLES = `
Examples:
  semantic-agent preview orders --data ./shop --limit 5
  semantic-agent preview MyDeals --data deals.csv --views views.json --viewer north@example.com`;

interface PreviewFlags extends AgentFlags {
  readonly limit?: number;
  readonly json?: boolean;
}

/** Adds `preview`, which shows how a table was read or a view comes out. */
export function addPreview(program: Command): void {
  withAgentFlags(program.command("preview"))
    .description("Show the first rows of a table or view.")
    .argument("<name>", "the table or view")
    .optionsGroup("Output:")
    .option("--limit <count>", "how many rows (default: 20)", rowCount)
    .option("--json", "print the rows as JSON")
    .addHelpText("after", EXAMPLES)
    .action((name: string, flags: PreviewFlags) =>
      withAgent(flags, async (agent) => {
        const shown = await agent.preview<object[] | object | null>(name, { limit: flags.limit });
        if (flags.json) print(`${JSON.stringify(shown, null, 2)}\n`);
        else printVerbatim(`${previewLines([shown ?? []].flat().map(flatten)).join("\n")}\n`);
      }),
    );
}

/** A row with its nested columns under their dotted names. */
function flatten(row: object): Row {
  const entries = Object.entries(row).flatMap(([name, value]: [string, Value | object]) =>
    isRecord(value)
      ? Object.entries(flatten(value)).map(([inner, cell]) => [`${name}.${inner}`, cell])
      : [[name, value]],
  );
  return Object.fromEntries(entries);
}

/** Cells are shown unrounded, since the point is to see what was read. */
function previewLines(rows: readonly Row[]): readonly string[] {
  const columns = Object.keys(rows[0] ?? {}).map((name): ReadableColumn => {
    const isNumber = rows.some((row) => typeof row[name] === "number");
    const cells = rows.map((row) => harmless(String(row[name] ?? MISSING)));
    return {
      heading: harmless(name),
      cells,
      align: isNumber ? "right" : "left",
      canShorten: !isNumber,
    };
  });
  if (columns.length === 0) return ["(no rows)"];
  const screen = currentScreen();
  return tableOf(columns, screen)?.lines ?? recordLines(columns, screen);
}
