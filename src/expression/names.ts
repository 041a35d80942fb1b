/** Words that are syntax, so that a column of the same name needs quotes. */
export const KEYWORDS = new Set(
  "AND BETWEEN CASE DISTINCT ELSE END FALSE IN IS NOT NULL OR THEN TRUE WHEN".split(" "),
);

/** A name that needs no quotes. */
export const PLAIN_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const WHOLE_PLAIN_NAME = new RegExp(`^${PLAIN_NAME.source}$`, "u");

/** A column or member as an expression spells it: `nameInSql("T", "odd name")` is `T."odd name"`. */
export function nameInSql(...parts: readonly string[]): string {
  return parts
    .map((part) =>
      WHOLE_PLAIN_NAME.test(part) && !KEYWORDS.has(part.toUpperCase())
        ? part
        : `"${part.replaceAll('"', '""')}"`,
    )
    .join(".");
}

const USE_A_FILTER = "To match part of a text, use a contains, startsWith or endsWith filter.";

/** What to write in place of SQL that the language lacks, by the word at which reading stops. */
const SUBSTITUTES = new Map([
  ["LIKE", USE_A_FILTER],
  ["ILIKE", USE_A_FILTER],
  ["AS", "There are no casts or aliases: a value keeps its type, and a member has its name."],
  ["FROM", 'For a part of a date, use YEAR(x) and the like; for a subquery, a "query" filter.'],
  ["OVER", "To compare groups, use a measure type such as share, rank or running_total."],
  ["FILTER", 'To narrow a measure, give it "filters".'],
  ["WHERE", 'To narrow a measure, give it "filters".'],
]);

/** The likely fix for a word that stands where none may. */
export function hintForWord(word: string): string {
  return SUBSTITUTES.get(word.toUpperCase()) ?? 'A name with spaces needs "double quotes".';
}
