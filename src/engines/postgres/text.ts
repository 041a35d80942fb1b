// Text that compares by code point and changes case by Unicode's rules, whatever the database's locale.
import type { ValueType } from "../../common/values.js";
import type { Template } from "../sql/dialect.js";
import { inputType, operand, withOneSigma } from "../sql/standard.js";
import { toInteger, toShortDecimal } from "./numbers.js";

/** What a server can do with text beyond ASCII. */
export interface TextSupport {
  /** It has ICU's root collation. Without that, case follows the database's own locale. */
  readonly hasIcu: boolean;
  /** Its encoding is UTF-8, the only one in which accents can be split off. */
  readonly isUnicode: boolean;
}

/** What JavaScript takes for white space, inside a character class. */
const SPACES = String.raw`\s\u00A0\u1680\u2000-\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF`;

/** Two explicit collations cannot meet, so this is the only one that an expression ever ends in. */
export const byCodePoint = (text: string) => `${operand(text)} COLLATE "C"`;

const spelled = (time: string, format: string) =>
  `TO_CHAR(${operand(time)}::TIMESTAMP, '${format}')`;

const TEXTS: Record<ValueType, (value: string) => string> = {
  string: (value) => value,
  boolean: (value) => `${operand(value)}::TEXT`,
  number: (value) => `TRIM_SCALE(${toShortDecimal(value)})::TEXT`,
  date: (value) => spelled(value, "YYYY-MM-DD"),
  datetime: (value) => `REPLACE(${spelled(value, 'YYYY-MM-DD"T"HH24:MI:SS.MS')}, '.000', '')`,
};

/** A length below 0 would be an error. */
const substr: Template = ([text, start, length]) => {
  const count = length && `CASE WHEN ${operand(length)} < 0 THEN 0 ELSE ${toInteger(length)} END`;
  return `SUBSTR(${[text, toInteger(start), count].filter(Boolean).join(", ")})`;
};

export function textTemplates({ hasIcu, isUnicode }: TextSupport) {
  const recased = (name: string, text: string) =>
    byCodePoint(`${name}(${operand(text)} COLLATE "${hasIcu ? "und-x-icu" : "default"}")`);
  const caseless = (text: string) =>
    isUnicode ? withOneSigma(recased("LOWER", text)) : recased("LOWER", text);
  const spaces = isUnicode ? SPACES : String.raw`\s`;
  const bare = (text: string) =>
    isUnicode
      ? String.raw`REGEXP_REPLACE(NORMALIZE(${text}, NFD), '[\u0300-\u036F${spaces}]+', '', 'g')`
      : `REGEXP_REPLACE(${text}, '[${spaces}]+', '', 'g')`;
  return {
    lower: ([text]) => recased("LOWER", text),
    upper: ([text]) => recased("UPPER", text),
    fold: ([text]) => caseless(bare(text)),
    lists([text, names]) {
      const entries = caseless(`',' || ${operand(text)} || ','`);
      return `REGEXP_SPLIT_TO_ARRAY(${entries}, '[${spaces}]*[,;][${spaces}]*') && ${names}`;
    },
    substr,
    text: ([value], call) => TEXTS[inputType(call)](value),
  } satisfies Record<string, Template>;
}
