import { messageOf } from "./errors.js";
import { fail, refuse } from "./faults.js";
import { isRecord } from "./values.js";

const DEEPEST = 300;
const TOO_DEEP = `It is nested more than ${DEEPEST} levels deep.`;

/** JSON would turn these into `null`, which means something else. As text they fail by name. */
function spell(this: unknown, _key: string, value: unknown): unknown {
  const isLost =
    typeof value === "bigint" ||
    (typeof value === "number" && !Number.isFinite(value)) ||
    (value === undefined && Array.isArray(this));
  return isLost ? String(value) : value;
}

/** The JSON text of `input`, which may be that text already. */
export function jsonText(input: unknown): string {
  if (typeof input === "string") return input;
  try {
    return JSON.stringify(input, spell) ?? "null";
  } catch (thrown) {
    if (thrown instanceof RangeError) refuse(TOO_DEEP);
    return fail(`It is not plain JSON: ${messageOf(thrown)}`);
  }
}

function dropNullKeys(value: unknown, depth: number): void {
  if (depth > DEEPEST) refuse(TOO_DEEP);
  if (Array.isArray(value)) for (const item of value) dropNullKeys(item, depth + 1);
  if (!isRecord(value)) return;
  for (const key of Object.keys(value)) {
    if (value[key] === null) delete value[key];
    else dropNullKeys(value[key], depth + 1);
  }
}

/** Parses JSON text. In all of our grammars a `null` key is an absent one, so those are dropped. */
export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (thrown) {
    fail(`It is not valid JSON: ${messageOf(thrown)}`);
  }
  dropNullKeys(value, 0);
  return value;
}
