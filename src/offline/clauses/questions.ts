// The grammar of whole questions: what is asked for, then what narrows, groups and orders it.

import { items } from "./items.js";
import { chart, grouping, modifier, modifiers, narrowing, periodic } from "./modifiers.js";
import { aggregate } from "./quantities.js";
import { either, glue, optional, sequence, term } from "./rules.js";
import type { Clause } from "./types.js";

const and = term("and");
const of = optional(term("of"));

const opening = sequence([glue("ask", "be")], (_, { words }, at): Clause[] =>
  words[at]?.lower === "which" ? [{ namesOnly: true }] : [],
);

/** "For each city," or "In 2023," before the question proper. */
const preface = sequence([either(grouping, narrowing), optional(and)], ([clauses], { words }) =>
  words[0]?.lower === "and" ? undefined : clauses,
);

/** "… and the number of orders", added after what was said of the first things asked for. */
const afterthought = sequence([and, opening, aggregate, modifiers], ([, , show, rest]) =>
  rest.some((clause) => clause.where) ? undefined : [{ show }, ...rest],
);

const closing = glue("be", "have", "auxiliary", "filler", "instead");

/** A question that stands alone. */
export const question = sequence(
  [
    optional(preface),
    opening,
    optional(sequence([chart, of], ([clauses]) => clauses)),
    optional(periodic),
    items,
    modifiers,
    optional(afterthought),
    glue("be", "have", "auxiliary", "filler"),
  ],
  ([before = [], opened, chart = [], bucket = [], asked, rest, added = []]):
    | Clause[]
    | undefined =>
    // Whether a condition also holds for what is added after it is unclear.
    added.length > 0 && rest.some((clause) => clause.where || clause.show)
      ? undefined
      : [before, opened, chart, bucket, asked, rest, added].flat(),
);

/** Words that only change the question before them: "what about Sales?", "by month". */
export const fragment = sequence(
  [glue("again"), modifier, modifiers, closing],
  ([, first, rest]) => [...first, ...rest],
);
