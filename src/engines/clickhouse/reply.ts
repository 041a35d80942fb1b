// Reads a reply in the format `JSONCompact`, whichever numbers the server's settings quote.
import { bareType } from "./types.js";

interface Reply {
  readonly meta?: readonly { readonly type: string }[];
  readonly data?: readonly (readonly unknown[])[];
  readonly exception?: string;
}

const TEXT_OR_LONG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.-])-?\d{16,}(?![\d.e])/g;
const EXCEPTION = /Code: \d+\. DB::Exception.*/;

/** `JSON.parse` would round a long integer, so each is put in quotes first. */
function parse(text: string): Reply {
  try {
    return JSON.parse(
      text.replace(TEXT_OR_LONG_INTEGER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch {
    // A statement that fails after its first rows were sent ends in the error's plain text.
    return { exception: EXCEPTION.exec(text)?.[0] };
  }
}

/** The reply's rows. Integers that a double would round come as text. */
export function readReply(text: string): readonly (readonly unknown[])[] {
  const { meta, data, exception } = parse(text);
  if (exception || !meta || !data) throw new Error(exception ?? "Its reply was incomplete.");
  const isFloat = meta.map(({ type }) => bareType(type).startsWith("Float"));
  return data.map((row) =>
    row.map((cell, i) => (isFloat[i] && typeof cell === "string" ? Number(cell) : cell)),
  );
}
