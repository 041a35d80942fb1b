// Asks questions in plain words. A model answers if one is set up, and else the offline planner.
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";

const agent = new SemanticAgent(await loadTables(new URL("shop", import.meta.url)));

const questions = [
  "What is the average total where country is France?",
  "Top 3 product names by sum of quantity",
  "Will it rain tomorrow?",
];

for (const question of questions) {
  const answer = await agent.chat(question);
  console.log(`\n> ${question} (${answer.planner})`);

  if (answer.type === "unanswerable") {
    console.log(answer.reason);
  } else if (answer.type === "clarification") {
    console.log(answer.question, answer.options);
  } else {
    if (answer.type === "number") console.log(answer.value);
    else console.table(answer.rows);
    console.log(answer.explanation);
    for (const note of answer.notes) console.log(note.message);
  }
}
