import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { library, librarySchema } from "../support/library.js";
import { by, cells, expectFault, where } from "../support/queries.js";

describe.each(engines)("on $name", ({ agent }) => {
  const run = async (query, frames = library, schema = librarySchema()) =>
    cells(await (await agent(frames, { schema })).query(query));
  const measure = async (definition) =>
    (await run({ define: { measures: [{ name: "m", ...definition }] }, measures: ["m"] }))[0][0];

  test.each([
    ["sum", 79],
    ["avg", 15.8],
    ["median", 14],
    ["count_distinct", 4],
  ])("%s gives a number when its own filter lists periods", async (type, expected) => {
    const filters = [where("out", "equals", "2024", "2025")];
    expect(await measure({ type, sql: "days", filters })).toBe(expected);
  });

  test("an aggregate gives a number when it turns a value into text", async () => {
    expect(await measure({ type: "count_distinct", sql: "state || days" })).toBe(5);
  });

  test("an empty group is sorted by an unshown dimension like any other", async () => {
    const frames = {
      Visits: { site: [1, 1], guest: ["Ada", "Ben"] },
      Sites: { id: [1] },
      Signs: { site: [9], text: ["exit"], height: [2] },
    };
    const joins = (table) => [{ name: "Sites", sql: `${table}.site = Sites.id` }];
    const schema = [
      { name: "Visits", dimensions: [{ name: "guest" }], joins: joins("Visits") },
      { name: "Sites", dimensions: [{ name: "id" }] },
      { name: "Signs", dimensions: [{ name: "text" }, { name: "height" }], joins: joins("Signs") },
    ];
    const query = { dimensions: ["guest", "text"], order: by("height"), includeEmpty: true };
    expect((await run(query, frames, schema))[0]).toEqual([null, "exit"]);
  });

  test("a share of arithmetic has a whole even where there are no rows", async () => {
    const share = { name: "m", type: "share", sql: "Loans.count + 1", within: ["name"] };
    const query = { dimensions: ["name"], measures: ["m"], includeEmpty: true };
    expect(await run({ ...query, define: { measures: [share] } })).toContainEqual(["Dev", 1]);
  });

  test("a moving average counts the filtered bucket, whatever its whole comes to", async () => {
    const average = { name: "m", type: "moving_average", sql: "1 / (Loans.count - 2)" };
    const rows = await run({
      define: { measures: [average] },
      measures: ["m"],
      timeDimensions: [{ dimension: "out", granularity: "month", dateRange: ["2024-01-31"] }],
    });
    expect(rows).toEqual([["2024-01-01", -1]]);
  });

  test("a comparison with several rows is refused even where the member has no values", async () => {
    const schema = [{ name: "T", dimensions: [{ name: "a", type: "number" }, { name: "b" }] }];
    const filters = [{ member: "a", operator: "gt", query: { dimensions: ["b"] } }];
    const frames = { T: { a: [null, null], b: [1, 2] } };
    const call = () => run({ dimensions: ["b"], filters }, frames, schema);
    await expectFault(call, "invalid_query", "several rows");
  });
});
