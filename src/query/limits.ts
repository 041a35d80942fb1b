// Sizes past which a query is refused before anything else is checked.
import { refuse } from "../common/faults.js";
import { isRecord } from "../common/values.js";

const MOST_BYTES = 1024 * 1024;
const MOST_GROUP_LEVELS = 32;
const MOST_QUERY_LEVELS = 3;
const MOST_VALUES = 100_000;

export function checkLength(json: string): void {
  // A character is at most 3 bytes, so most queries need no encoding.
  const bytes = json.length * 3 > MOST_BYTES ? new TextEncoder().encode(json).length : json.length;
  if (bytes > MOST_BYTES) refuse(`A query may be 1 MB, but this one is ${bytes} bytes.`);
}

export function checkNesting(json: unknown, groups = 0, queries = 0): void {
  if (groups > MOST_GROUP_LEVELS) {
    refuse(`Filters may have ${MOST_GROUP_LEVELS} levels of "and" and "or". Flatten them.`);
  }
  if (queries > MOST_QUERY_LEVELS) {
    refuse(`A query may have ${MOST_QUERY_LEVELS} levels of "query" filters.`);
  }
  if (Array.isArray(json)) for (const item of json) checkNesting(item, groups, queries);
  if (!isRecord(json)) return;
  for (const key of Object.keys(json)) {
    const value = json[key];
    if (key === "values" && Array.isArray(value) && value.length > MOST_VALUES) {
      refuse(`A filter may have ${MOST_VALUES} values, not ${value.length}. Use a "query" filter.`);
    }
    if (key === "query") checkNesting(value, 0, queries + 1);
    else checkNesting(value, key === "and" || key === "or" ? groups + 1 : groups, queries);
  }
}
