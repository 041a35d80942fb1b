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
