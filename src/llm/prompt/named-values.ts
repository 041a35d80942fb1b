// Finds the stored values that a question names, so that the model can spell them as stored.
import type { StoredValues } from "../../chat/planner.js";
import { fold } from "../../common/names.js";
import type { DimensionOutline } from "../../query/outline.js";
import { isFiller, isUnspaced, plainWords, ranked } from "../text.js";

const MOST_COLUMNS = 300;
/** Searching a column with many values costs a database two statements. */
const MOST_LARGE_COLUMNS = 40;
const MOST_WORDS = 30;
const MOST_PHRASES = 300;
const LONGEST_PHRASE = 4;
const CANDIDATES = 30;
const MOST_PER_COLUMN = 5;

/** A longer value is prose, which shares words with any question. */
const LONGEST_VALUE = 200;

export interface NamedValue {
  /** The full name of the dimension that holds it. */
  readonly dimension: string;
  readonly value: string;
}

/** The best matches first. `dimensions` come in the order in which they are worth searching. */
export async function namedValues(
  question: string,
  dimensions: readonly DimensionOutline[],
  stored: StoredValues,
): Promise<NamedValue[]> {
  const phrases = phrasesOf(question);
  const words = searchWords(question);
  const scoreOf = matcher(phrases, words);

  const search = async ({ fullName, name }: DimensionOutline) => {
    // In "client Zoe", the column's own name would favour every "Client 123" over Zoë.
    const ownWords = plainWords(name);
    const telling = words.filter((word) => !ownWords.includes(word));
    const found = await Promise.all([
      phrases.length > 0 ? stored.spellings(fullName, phrases) : [],
      telling.length > 0 ? stored.containing(fullName, telling, CANDIDATES) : [],
    ]);
    return ranked([...new Set(found.flat())], scoreOf)
      .filter((value) => scoreOf(value) > 0)
      .slice(0, MOST_PER_COLUMN)
      .map((value) => ({ dimension: fullName, value }));
  };
  const found = await Promise.all((await searchable(dimensions, stored)).map(search));
  return ranked(found.flat(), ({ value }) => scoreOf(value));
}

async function searchable(
  dimensions: readonly DimensionOutline[],
  stored: StoredValues,
): Promise<DimensionOutline[]> {
  const texts = dimensions.filter((d) => d.type === "string" && !d.fault).slice(0, MOST_COLUMNS);
  const samples = await Promise.all(texts.map(({ fullName }) => stored.sample(fullName)));
  let large = 0;
  return texts.filter((_, i) => samples[i]?.complete || ++large <= MOST_LARGE_COLUMNS);
}

/** Runs of words that may be a whole value, such as `UK` or `AC/DC`. */
function phrasesOf(question: string): string[] {
  const bare = (text: string) => text.replace(/^[\p{P}\s]+|(['’]s)?[\p{P}\s]*$/gu, "");
  const tokens = question
    .split(/\s+/)
    .flatMap((token) => (isUnspaced(token) ? plainWords(token) : token.slice(0, LONGEST_VALUE)));
  const runs = Array.from({ length: LONGEST_PHRASE }, (_, extra) =>
    tokens.map((_token, start) => bare(tokens.slice(start, start + extra + 1).join(" "))),
  );
  // Capitals tell the code "IT" from the word "it".
  const isTelling = (run: string) => !isFiller(fold(run)) || /^\p{Lu}{2,}$/u.test(run);
  const phrases = runs.flat().filter((run) => run !== "" && isTelling(run));
  return [...new Set(phrases)].slice(0, MOST_PHRASES);
}

function searchWords(question: string): string[] {
  const isTelling = (word: string) => word.length >= (isUnspaced(word) ? 2 : 3) && !isFiller(word);
  const words = [...new Set(plainWords(question))].filter(isTelling);
  return ranked(words, ({ length }) => length).slice(0, MOST_WORDS);
}

/** Scores a value by how many of its letters the question has, and by what part of it they are. */
function matcher(phrases: readonly string[], words: readonly string[]): (value: string) => number {
  const wholes = new Set(phrases.map(fold));
  return (value) => {
    if (value.length > LONGEST_VALUE) return 0;
    const folded = fold(value);
    if (wholes.has(folded)) return 2 * folded.length;
    const own = plainWords(value);
    const shared = words.filter((word) => (isUnspaced(word) ? folded : own).includes(word));
    return shared.join("").length ** 2 / Math.max(folded.length, 1);
  };
}
