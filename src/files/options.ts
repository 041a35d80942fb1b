import { SemanticAgentError } from "../common/errors.js";
import { suggestion } from "../common/names.js";
import { isRecord } from "../common/values.js";

const RULES = new Map<string, { accepts(value: string): boolean; wanted: string }>([
  ["delimiter", { accepts: (value) => /^[^"\r\n]+$/.test(value), wanted: 'text such as ";"' }],
  ["encoding", { accepts: isEncoding, wanted: 'an encoding\'s name, such as "windows-1252"' }],
  ["decimalMark", { accepts: (value) => value === "." || value === ",", wanted: '"." or ","' }],
]);

/** Throws unless these are sound `LoadOptions`, since a misspelt one would go unheeded. */
export function checkOptions(options: unknown): void {
  if (!isRecord(options)) {
    const message = "This must be an object. To load several paths, pass them in one array.";
    throw new SemanticAgentError("invalid_schema", [{ path: "options", message }]);
  }
  const issues = Object.entries(options).flatMap(([key, value]) => {
    const path = `options.${key}`;
    const rule = RULES.get(key);
    if (value === undefined || (typeof value === "string" && rule?.accepts(value))) return [];
    if (rule) return [{ path, message: `This must be ${rule.wanted}.` }];
    return [{ path, message: `There is no such option. ${suggestion(key, RULES.keys())}` }];
  });
  if (issues.length > 0) throw new SemanticAgentError("invalid_schema", issues);
}

function isEncoding(name: string): boolean {
  try {
    return new TextDecoder(name).encoding !== "";
  } catch {
    return false;
  }
}
