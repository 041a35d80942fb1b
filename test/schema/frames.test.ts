// Custom schemas over frames that have no names, or no rows.
import { expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { library, librarySchema } from "../support/library.js";
import { cells, expectFault } from "../support/queries.js";

const run = async (data, schema, query) =>
  cells(await new SemanticAgent(data, { schema, llm: false }).query(query));
const named = (...names) => names.map((name) => ({ name }));
const count = { name: "count", type: "count" };

test("a table that two frames suit leaves the one that another table needs", async () => {
  const frames = [[{ id: 1, name: "Tea", price: 3 }], [{ id: 1, name: "Ada" }]];
  const schema = [
    { name: "People", dimensions: named("id", "name") },
    { name: "Goods", measures: [{ name: "worth", type: "sum", sql: "price" }] },
  ];
  expect(await run(frames, schema, { dimensions: ["name"] })).toEqual([["Ada"]]);
  expect(await run(frames, schema, { measures: ["worth"] })).toEqual([[3]]);
});

test("an empty frame goes to the table whose columns no other frame has", async () => {
  const schema = [
    { name: "Staff", dimensions: named("id", "name", "wage"), measures: [count] },
    { name: "Guests", dimensions: named("name"), measures: [count] },
  ];
  const query = { measures: ["Staff.count", "Guests.count"] };
  expect(await run([[{ id: 1, name: "Ada" }], []], schema, query)).toEqual([[0, 1]]);
});

test("with a schema, an empty list is a table with no rows", async () => {
  const measures = [count, { name: "paid", type: "sum", sql: "unit price" }];
  const query = { measures: ["count", "paid"] };
  expect(await run([], [{ name: "Sales", measures }], query)).toEqual([[0, null]]);
});

test("a table with no rows still has its broken expressions refused", () =>
  expectFault(
    () => run([], [{ name: "Sales", dimensions: [{ name: "x", sql: "a +" }] }], {}),
    "invalid_schema",
    "The expression ends",
  ));

test("a table with no rows keeps its columns where a joined table has namesakes", async () => {
  const schema = librarySchema();
  schema[2].joins[1].sql = "book_id = Books.id";
  const data = { ...library, Loans: [] };
  const query = { dimensions: ["title"], measures: ["Loans.count"], includeEmpty: true, limit: 1 };
  expect(await run(data, schema, query)).toEqual([["50% off_cuts", 0]]);
  expect(await run(data, schema, { dimensions: ["Loans.id"] })).toEqual([]);
});

test("a column of a table that is not joined is said to need a join", () => {
  const schema = [{ name: "Loans", dimensions: named("town") }, { name: "Readers" }];
  const words = '"town" is a column of Readers, but no join leads there from Loans';
  return expectFault(() => run(library, schema, {}), "invalid_schema", words);
});

test("with one unnamed frame, a count ignores a made-up table", async () => {
  const measures = [{ name: "n", type: "count", sql: "Sales.*" }];
  const query = { define: { measures }, measures: ["n"] };
  expect(await run(library.Books, undefined, query)).toEqual([[4]]);
});
