import { wordsOf } from "../common/names.js";

const KEY_WORDS = new Set(["id", "uuid", "guid", "key", "code", "pk", "fk"]);

/** Words that start a key's name as well as end it: `id_customer`, but not `key_presses`. */
const LEADING_KEY_WORDS = new Set(["id", "pk", "fk"]);

/** English words that merely end like a name run together with `id`, `key` or `code`. */
const ORDINARY_WORD =
  /(?:[aou]id|valid|solid|pallid|squalid|grid|hybrid|acid|lucid|placid|rancid|rapid|lipid|tepid|stupid|vapid|(?<!jo|clu)bid|humid|timid|pyramid|rigid|frigid|vivid|covid|avid|candid|splendid|madrid|orchid|(?:^|s)kid|^(?:[dhlmr]|am|ar)id|(?:mon|don|tur|hoc|joc|whis)key|(?:en|de|uni)code)$/;

/**
 * Whether a column is named as an id, a key or a code: `id`, `CustomerID`, `id_customer`,
 * `zip_code` and `userid` are; `paid`, `valid` and `lines_of_code` are not.
 */
export function isNamedAsKey(column: string): boolean {
  const words = wordsOf(column).map((word) => word.replace(/\d+$/, ""));
  const [first, ...rest] = words.filter((word) => word !== "");
  if (first === undefined) return false;
  const last = rest.at(-1) ?? first;
  if (LEADING_KEY_WORDS.has(first)) return true;
  if (KEY_WORDS.has(last)) return words.at(-2) !== "of";
  return /(?:id|key|code)$/.test(last) && !ORDINARY_WORD.test(last);
}
