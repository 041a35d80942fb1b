import { readFile } from "node:fs/promises";
import { type ErrorCode, messageOf, SemanticAgentError } from "../common/errors.js";

/** The JSON in a file that a flag names. The agent checks its shape, so it is taken to be a `T`. */
export async function readJsonFile<T>(path: string, code: ErrorCode): Promise<T> {
  try {
    return JSON.parse((await readFile(path, "utf8")).replace(/^\uFEFF/, ""));
  } catch (thrown) {
    const problem = thrown instanceof SyntaxError ? "is not valid JSON" : "cannot be read";
    throw new SemanticAgentError(code, [{ path, message: `It ${problem}: ${messageOf(thrown)}` }]);
  }
}
