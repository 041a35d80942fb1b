// A statement's values as the client's named parameters.
import type { Value } from "../../common/values.js";
import type { Statement } from "../engine.js";
import { parameterName } from "./syntax.js";

/** The server takes 128 KB in one HTTP field, and a character may need three bytes. */
const LONGEST_PART = 40_000;
const NAME_OR_ARRAY = /"[^"]*"|\{(p\d+):(Array\([^}]*\))\}/g;

function split(values: readonly Value[]): Value[][] {
  const parts: Value[][] = [[]];
  let length = 0;
  for (const value of values) {
    const added = String(value).length + 3;
    if (length > 0 && length + added > LONGEST_PART) {
      parts.push([]);
      length = 0;
    }
    parts.at(-1)?.push(value);
    length += added;
  }
  return parts;
}

/** Numbers go as the text that the server parses, since some clients refuse those beyond 2^53. */
function spell(value: Value | Value[]): unknown {
  if (!Array.isArray(value)) return typeof value === "number" ? String(value) : value;
  return typeof value[0] === "number" ? `[${value.join(",")}]` : value;
}

/** The statement as a request has it. A long list goes in parts, which the server joins again. */
export function bindParameters({ sql, params }: Statement) {
  const values: Record<string, unknown> = {};
  const partNames = new Map<string, string[]>();
  params.forEach((value, i) => {
    const name = parameterName(i + 1);
    const parts = Array.isArray(value) ? split(value) : [value];
    const nameOf = (part: number) => (parts.length > 1 ? `${name}_${part + 1}` : name);
    for (const [at, part] of parts.entries()) values[nameOf(at)] = spell(part);
    if (parts.length > 1) partNames.set(name, [...parts.keys()].map(nameOf));
  });
  const query = sql.replace(NAME_OR_ARRAY, (whole, name: string, type: string) => {
    const parts = partNames.get(name)?.map((part) => `{${part}:${type}}`);
    return parts ? `arrayConcat(${parts.join(", ")})` : whole;
  });
  return { query, query_params: values };
}
