// Answers as a person reads them.
import type { Clarification, Result, Unanswerable } from "../../index.js";
import { harmless } from "../terminal.js";
import { readableColumns } from "./cells.js";
import { tableLines } from "./table.js";

const toText = (lines: readonly string[]) => `${lines.join("\n")}\n`;

/** The number or the rows, then how the question was read, then the notes. */
export function resultText(result: Result): string {
  return toText([
    ...answerLines(result),
    "",
    `Read as: ${harmless(result.explanation)}`,
    ...result.notes.map((note) => `Note: ${harmless(note.message)}`),
  ]);
}

/** Why there is no answer, or what would have to be settled first. */
export function declinedText(outcome: Clarification | Unanswerable): string {
  if (outcome.type === "unanswerable") return toText([outcome.reason]);
  const options = outcome.options.map((option) => `  - ${harmless(option)}`);
  return toText([outcome.question, ...options]);
}

function answerLines(result: Result): string[] {
  const columns = readableColumns(result);
  if (result.type === "number") return columns.flatMap((column) => column.cells);
  const lines = tableLines(columns);
  if (result.rows.length === 0) return [...lines, "(no rows)"];
  const count = result.rows.length.toLocaleString("en-US");
  return result.truncated ? [...lines, `(only the first ${count} rows)`] : lines;
}
