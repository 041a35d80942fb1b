import { expect, test } from "vitest";
import { contents, read } from "./support.js";

const cellsOf = (frame: object, options = {}) => contents(read({ T: frame }, options).tables).T;

test.each<[string[], unknown[]]>([
  [
    ["１８．５", "#DIV/0!", "2.50-"],
    [18.5, null, -2.5],
  ],
  [
    ["$1,200.00", " $ -   ", "$(50.00)", "$-", "- €"],
    [1200, 0, -50, 0, 0],
  ],
  [
    ["USD 1,200.50", "3 USD"],
    [1200.5, 3],
  ],
  [
    ["1 200,50 zł", "3 zł"],
    [1200.5, 3],
  ],
  [
    ["2024-04", "Apr 2024", "05/2024", "2024M06"],
    ["2024-04-01", "2024-04-01", "2024-05-01", "2024-06-01"],
  ],
  [
    ["2024年4月3日", "2024-Apr-04"],
    ["2024-04-03", "2024-04-04"],
  ],
  [
    ["3. März 2024", "1er août 2024", "5 de enero de 2024"],
    ["2024-03-03", "2024-08-01", "2024-01-05"],
  ],
])("%j is %j", (v, expected) => {
  expect(cellsOf({ v })).toEqual({ v: expected });
});

test.each([
  ["2010-11", "2011-12"],
  ["2024-04", "2024-17"],
  ["Spring 2024", "May 2024"],
  ["EUR1", "EUR2"],
  ["3 jui 2024", "4 jui 2024"],
])("%s beside %s stays text", (...v) => {
  expect(cellsOf({ v })).toEqual({ v });
});

test("a column that leaves its decimal mark open follows its neighbours, if they agree", () => {
  expect(cellsOf([{ units: "1.234", price: "2,5" }])).toEqual({ units: [1234], price: [2.5] });
  expect(cellsOf([{ kg: "1,234", price: "2,5" }])?.kg).toEqual([1.234]);
  expect(cellsOf([{ units: "1.234", price: "2,5", rate: "0.5" }])?.units).toEqual([1.234]);
});

test("a column that leaves its date order open is never settled by its neighbours", () => {
  const [table] = read([{ ordered: "03/04/2024", shipped: "03/25/2024" }]).tables;
  expect(table?.columns[0]?.fault).toContain("dateOrder");
});

test.each([
  [
    ["2024-01-01T05:00:00Z", "2024-07-01T04:00:00Z"],
    ["2024-01-01", "2024-07-01"],
  ],
  [
    ["2024-01-01T01:00:00+01:00", "2024-07-01T02:00:00+02:00"],
    ["2024-01-01", "2024-07-01"],
  ],
  [
    ["2024-07-01T00:00:00Z", "2024-07-01T12:00:00Z"],
    ["2024-06-30T20:00:00", "2024-07-01T08:00:00"],
  ],
])("midnights are judged for the whole column: %j in New York", (v, expected) => {
  expect(cellsOf({ v }, { timezone: "America/New_York" })).toEqual({ v: expected });
});
