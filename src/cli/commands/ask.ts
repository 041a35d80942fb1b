import { type Command, InvalidArgumentError } from "commander";
import { type AgentFlags, openAgent, withAgentFlags } from "../agent-flags.js";
import { EXIT } from "../exit-codes.js";
import { declinedText, resultText } from "../output/text.js";
import { print, printError } from "../terminal.js";

const EXAMPLES = `
Examples:
  semantic-agent ask "sum of total by country" --data ./shop
  semantic-agent ask "average salary by department" --data staff.csv --data salaries.csv`;

/** Adds `ask`, which answers one question. */
export function addAsk(program: Command): void {
  withAgentFlags(program.command("ask"))
    .description("Answer one question, and say how it was read.")
    .argument("<question>", "the question, in quotes", nonBlank)
    .addHelpText("after", EXAMPLES)
    .action(ask);
}

function nonBlank(question: string): string {
  if (question.trim() === "") throw new InvalidArgumentError("The question is empty.");
  return question;
}

async function ask(question: string, flags: AgentFlags): Promise<void> {
  const agent = await openAgent(flags);
  const outcome = await agent.chat(question);
  if (outcome.type === "clarification" || outcome.type === "unanswerable") {
    printError(declinedText(outcome));
    process.exitCode = EXIT.declined;
  } else {
    print(resultText(outcome));
  }
}
