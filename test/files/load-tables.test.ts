import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadTables } from "../../src/files/index.js";
import { contents, read } from "../data/support.js";

function folder(files: Record<string, string | Buffer>): string {
  const path = mkdtempSync(join(tmpdir(), "tables-"));
  onTestFinished(() => rmSync(path, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  return path;
}

test.each<[string, string | Buffer, string[]]>([
  ["mixed line ends", 'k,v\r\né,"1.5"\r\nb,2\n', []],
  ["carriage returns", "k,v\ré,1.5\rb,2", []],
  ["UTF-16", Buffer.from("\ufeffk\tv\né\t1.5\nb\t2", "utf16le"), []],
  ["Windows-1252", Buffer.from("k;v\né;1,5 \x80\nb;2", "latin1"), ["assumed_encoding"]],
  ["a sep= line", "\ufeffsep=|\nk|v\né|1.5\nb|2", []],
  ["a title", "Report,\n,\n k , v \né,1.5\n,\nb,2", ["skipped_rows"]],
  ["a total and a footnote", "k,v\né,1.5\nb,2\nTotal,3.5\n\nBy us", ["skipped_rows", "total_row"]],
])("reads a file with %s", async (_, content, codes) => {
  const loaded = await loadTables(folder({ "t.csv": content, "keys.json": "{", LICENSE: "" }));
  const { tables } = read({ ...loaded });
  expect(contents(tables)).toEqual({ t: { k: ["é", "b"], v: [1.5, 2] } });
  expect(tables[0]?.notes.map((note) => note.code)).toEqual(codes);
});

test.each([
  ["v,v,\n1,2,x\n3", { v: [1, 3], v_2: [2, null], column_3: ["x", null] }],
  ["k,v\na,1\nTotal,5", { k: ["a", "Total"], v: [1, 5] }],
  ["k\na\nb", { k: ["a", "b"] }],
  ["k,v\n", { k: [], v: [] }],
])("loses nothing of %j", async (text, expected) => {
  expect(contents(read(await loadTables(folder({ "t.csv": text }))).tables).t).toEqual(expected);
});

test.each<[Record<string, string>, RegExp]>([
  [{ "t.csv": 'k,v\na,1\n"b,2\nc,3\n' }, /t\.csv, line 3: A quote/],
  [{ "t.csv": 'k,v\n"a\na",1\nb,2,3\n' }, /t\.csv, line 4: This row has 3/],
  [{ "t.csv": "amount\n1,5\n2,5" }, /line 2/],
  [{ "t.csv": "" }, /t\.csv, line 1: The file is empty/],
  [{ "t.csv": "a\n1", "t.tsv": "a\n1" }, /both be the table "t"/],
  [{ LICENSE: "" }, /no \.csv/],
])("refuses %j", async (files, message) => {
  await expect(loadTables(folder(files))).rejects.toMatchObject({
    code: "invalid_data",
    message: expect.stringMatching(message),
  });
});

test("names a missing path's neighbour, and refuses a huge file", async () => {
  const path = folder({ "sales.csv": "" });
  await expect(loadTables(join(path, "sale.csv"))).rejects.toThrow('Did you mean "sales.csv"?');
  truncateSync(join(path, "sales.csv"), 500_000_001);
  await expect(loadTables(path)).rejects.toMatchObject({ code: "limit_exceeded" });
});

test("options override guesses, and are checked", async () => {
  const path = folder({ "t.csv": "v\n1.234" });
  expect(contents(read(await loadTables(path, { decimalMark: "," })).tables).t).toEqual({
    v: [1234],
  });
  await expect(loadTables(path, { encoding: "nope" })).rejects.toThrow("options.encoding");
});
