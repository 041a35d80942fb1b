import { expect, test } from "vitest";
import { loadTables } from "../../src/files/index.js";
import { file, fixture, folder, load } from "./formats-support.js";

const ROWS = '[{"k":"é","v":1},{"k":"b","v":2}]';
const CELLS = { k: ["é", "b"], v: [1, 2] };

test.each<[string, string | Buffer]>([
  ["an array", ROWS],
  ["an envelope", `{"meta":{"page":1},"links":[{"rel":"next"}],"data":${ROWS}}`],
  ["an envelope in an envelope", `{"response":{"count":2,"orders":${ROWS}}}`],
  ["column arrays", JSON.stringify(CELLS)],
  ["columns by index", '{"k":{"0":"é","1":"b"},"v":{"0":1,"1":2}}'],
  ["names and rows apart", '{"columns":["k","v"],"index":[0,1],"data":[["é",1],["b",2]]}'],
  ["arrays under a header", '[["k","v"],["é",1],["b",2]]'],
  ["lines", '{"k":"é","v":1}\r\n{"k":"b","v":2}'],
  ["a byte order mark", `\ufeff${ROWS}`],
  ["UTF-16", Buffer.from(`\ufeff${ROWS}`, "utf16le")],
])("reads %s, even in a folder", async (_, content) => {
  expect(await load(folder({ "t.json": content }))).toEqual({ cells: { t: CELLS }, notes: [] });
});

test.each(["envelope.json", "lines.jsonl"])("%s keeps long ids and nested keys", async (name) => {
  expect(Object.values((await load(fixture(name))).cells)).toEqual([
    { id: ["9007199254740993", "7"], "buyer.city": ["Tromsø", null], kg: [null, 1.5] },
  ]);
});

test("leaves text and long fractions alone, and takes NaN as missing", async () => {
  const text = '[{"s":"NaN: 12345678901234567890","v":0.12345678901234567},{"s":"x","v":NaN}]';
  expect((await load(file("t.json", text))).cells.t).toEqual({
    s: ["NaN: 12345678901234567890", "x"],
    v: [Number("0.12345678901234567"), null],
  });
});

test("gives null for a number that a row lacks", async () => {
  const { t } = await loadTables(file("t.json", '[{"a":1},{"a":null},{"b":{"c":2}}]'));
  expect(t).toMatchObject({ a: [1, null, null], "b.c": [null, null, 2] });
});

test("names several arrays by their keys, and by their file too where they clash", async () => {
  const path = folder({ "db.json": `{"a":${ROWS},"b":${ROWS}}`, "b.json": ROWS });
  expect((await load(path)).cells).toEqual({ a: CELLS, db_b: CELLS, b: CELLS });
});

test("skips a folder's settings in silence, and what may be data with a note", async () => {
  const path = folder({
    "t.json": ROWS,
    "package.json": '{"name":"x","contributors":[{"name":"Ada"}]}',
    "layout.json": '{"theme":{"dark":true},"panels":[{"x":1}]}',
    "commented.json": "// none\n{}",
    "team.json": `{"title":"Ours","people":${ROWS}}`,
    "old.xls": "",
  });
  expect(await load(path)).toEqual({
    cells: { t: CELLS },
    notes: [expect.stringMatching(/^old\.xls: /), expect.stringMatching(/^team\.json: /)],
  });
  expect((await load([path, `${path}/team.json`])).cells.team).toEqual(CELLS);
});

test("a folder fails on a table that is cut off, and where nothing is a table", async () => {
  const cut = folder({ "a.json": ROWS, "b.json": ROWS.slice(0, -5) });
  await expect(load(cut)).rejects.toThrow(/b\.json.*not valid JSON/);
  await expect(load(folder({ "a.json": "{}" }))).rejects.toThrow("that holds a table");
});

test.each([
  ["t.jsonl", '{"a":1}\n\n{"a":\n', /t\.jsonl, line 3: This is not valid JSON/],
  ["t.jsonl", '{"a":1}\n[2]', /line 2: This is an array/],
  ["t.jsonl", "\n", /line 1: The file is empty/],
  ["t.json", '[{"a":1},\n{"a":2,}]', /t\.json, line 2/],
  ["t.json", '[{"a":1},5]', /t\.json\[1\]: This row is a number/],
  ["t.json", '{"a":[1,2],"b":[1]}', /length 1/],
  ["t.json", '{"a":1}', /an object with no rows/],
  ["t.json", "<!DOCTYPE html>", /a web page/],
])("refuses %s holding %j", async (name, text, message) => {
  await expect(load(file(name, text))).rejects.toMatchObject({
    code: "invalid_data",
    message: expect.stringMatching(message),
  });
});
