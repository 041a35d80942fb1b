import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadTables } from "semantic-agent/files";

export function readJsonLines(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
}

/** Each folder that has a `questions.jsonl`: its CSV files as tables, and its questions. */
export async function* readSets(folder) {
  for (const name of readdirSync(folder).sort()) {
    const set = join(folder, name);
    if (!existsSync(join(set, "questions.jsonl"))) continue;
    const files = readdirSync(set).filter((file) => file.endsWith(".csv"));
    yield {
      tables: await loadTables(files.map((file) => join(set, file))),
      questions: readJsonLines(join(set, "questions.jsonl")),
    };
  }
}
