// All output passes through here, so that no cell, name or model reply can drive the terminal.

// Besides control codes: line separators, and the marks that reorder the text around them.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Partial<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Text on one line, with each control character spelled out, as in `\u001b`. */
export function harmless(text: string): string {
  const spell = (character: string) =>
    SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(UNSAFE, spell);
}

/** The same, but keeping the line feeds. */
export const harmlessLines = (text: string) => text.split("\n").map(harmless).join("\n");

/** Writes a result to standard output. */
export function print(text: string): void {
  process.stdout.write(harmlessLines(text));
}

/** Writes text as it is, for colours and exact CSV. The caller answers for what it holds. */
export function printVerbatim(text: string): void {
  process.stdout.write(text);
}

/** Writes anything but a result to standard error. */
export function printError(text: string): void {
  process.stderr.write(harmlessLines(text));
}
