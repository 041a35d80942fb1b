// `Distributed` tables over two shards in one process, with partners on different shards.
import { afterAll, expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { admin, clickhouseOver } from "../support/clickhouse.js";
import { library, librarySchema } from "../support/library.js";
import { cellsOf, libraryAgent, where } from "../support/queries.js";

const source = await clickhouseOver(library, true);
afterAll(source.close);
const agent = new SemanticAgent(source, { llm: false, schema: librarySchema() });

test("each shard holds a part of the rows", async () => {
  const query = "SELECT _shard_num, groupArray(id) FROM Loans GROUP BY 1 ORDER BY 1";
  expect(await (await admin.query({ query, format: "TabSeparated" })).text()).toBe(
    "1\t[1,3,5,7]\n2\t[2,4,6]\n",
  );
});

const measure = (definition) => ({
  define: { measures: [{ name: "m", ...definition }] },
  measures: ["m"],
});
const late = { dimensions: ["Loans.reader_id"], filters: [where("state", "equals", "late")] };

test.each([
  ["a to-one join", { dimensions: ["town"], measures: ["lent", "typical"] }],
  ["a chain of joins", { dimensions: ["genre", "name"], measures: ["owed"] }],
  ["a to-many join", { dimensions: ["state"], measures: ["worth", "Readers.count"] }],
  ["empty groups", { dimensions: ["name"], measures: ["Loans.count"], includeEmpty: true }],
  ["a listing", { dimensions: ["name", "title"], ungrouped: true }],
  [
    "a query filter",
    { dimensions: ["name"], filters: [{ member: "Readers.id", operator: "equals", query: late }] },
  ],
  [
    "a comparison with a query",
    {
      dimensions: ["days"],
      filters: [{ member: "days", operator: "gt", query: { measures: ["typical"] } }],
    },
  ],
  ["a long list", { measures: ["lent"], filters: [where("days", "equals", ...Array(25).keys())] }],
  ["a median", measure({ type: "median", sql: "days" })],
  ["a distinct count", measure({ type: "count_distinct", sql: "state" })],
  [
    "a running total",
    {
      ...measure({ type: "running_total", sql: "lent" }),
      timeDimensions: [{ dimension: "out", granularity: "month" }],
    },
  ],
])("%s gives the rows that it does in memory", async (_, query) => {
  const expected = await cellsOf(libraryAgent(), query);
  expect(expected.length).toBeGreaterThan(0);
  expect(await cellsOf(agent, query)).toEqual(expected);
});
