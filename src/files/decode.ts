import { invalidData } from "../data/frame-columns.js";
import type { Remark, SourceFile } from "./format.js";

const LEGACY_REMARK: Remark = {
  code: "assumed_encoding",
  message: "It is not UTF-8, and was read as Windows-1252. If letters look wrong, set encoding.",
};

/** A file's text, without its byte order mark. */
export function decode(file: SourceFile, encoding?: string): { text: string; remarks: Remark[] } {
  const known = encoding ?? markedEncoding(file.bytes);
  const exact = tryDecode(file.bytes, known ?? "utf-8");
  const text = exact ?? (known ? undefined : tryDecode(file.bytes, "windows-1252"));
  if (text === undefined || text.includes("\0")) {
    const fix = "Save it as UTF-8 text, or set encoding to the one that it has.";
    throw invalidData(file.path, `This is not ${known ?? "UTF-8"} text. ${fix}`);
  }
  return { text, remarks: exact === undefined ? [LEGACY_REMARK] : [] };
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xef && second === 0xbb && third === 0xbf ? "utf-8" : undefined;
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it streams, Node reads Windows-1252 as Latin-1, which has no euro sign.
    const stream = decoder.encoding === "windows-1252";
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}
