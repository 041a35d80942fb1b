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

  const inferred = async (frames, query) => cells(await (await agent(frames)).query(query));

  test("a range may run to the last day that can be spelled", async () => {
    const filters = [where("day", "inDateRange", "0001-01-01", "9999-12-31")];
    expect(
      await inferred({ T: { day: ["2024-01-01"] } }, { measures: ["count"], filters }),
    ).toEqual([[1]]);
  });

  test("columns that differ only in case or spacing each answer to their own name", async () => {
    const frames = { T: { "Unit price": [1], unit_price: [2], UNIT_PRICE: [3] } };
    expect(await inferred(frames, { dimensions: Object.keys(frames.T) })).toEqual([[1, 2, 3]]);
    const call = () => inferred(frames, { dimensions: ["unitprice"] });
    await expectFault(call, "invalid_query", "T.Unit price", "T.unit_price");
  });

  test("a long id given as a number is refused, since it may have been rounded", async () => {
    const frames = { T: { id: ["9007199254740992", "9007199254740993"] } };
    const query =
      '{ "dimensions": ["id"], "filters": [{ "member": "id", "operator": "equals", "values": [9007199254740993] }] }';
    await expectFault(() => inferred(frames, query), "invalid_query", "in quotes");
  });

  test.each(["p", "p * 1"])("equal values of %s are their own average, and tie", async (sql) => {
    const frames = { T: { g: ["a", "b", "b", "b"], p: [0.99, 0.99, 0.99, 0.99] } };
    const define = {
      dimensions: [{ name: "x", sql }],
      measures: [
        { name: "mean", type: "avg", sql: "x" },
        { name: "place", type: "rank", sql: "mean" },
      ],
    };
    const filters = [{ member: "x", operator: "equals", query: { measures: ["mean"] } }];
    const query = { define, dimensions: ["g"], measures: ["place"], filters };
    expect(await inferred(frames, query)).toEqual([
      ["a", 1],
      ["b", 1],
    ]);
  });

  test.each([
    ["median", "p", [18.9, 18.95], 18.925],
    ["avg", "p", [0.1, 0.2, 0.3], 0.2],
    ["max", "ROUND(p)", [1234567890123456], 1234567890123456],
    ["stddev", "p", [0, 300000001], expect.closeTo(212132035.06307104, 6)],
  ])("the %s of %s over %j keeps its digits, and no noise", async (type, sql, p, expected) => {
    const query = { define: { measures: [{ name: "m", type, sql }] }, measures: ["m"] };
    expect(await inferred({ T: { p } }, query)).toEqual([[expected]]);
  });

  test.each(["Σ", "ς", "οδος"])("%s is found whichever sigma ends a word", async (text) => {
    const query = { measures: ["count"], filters: [where("a", "contains", text)] };
    expect(await inferred({ T: { a: ["ΟΔΟΣ", "οδος", "οδο"] } }, query)).toEqual([[2]]);
  });

  test("chat finds a value among thousands, whichever sigma ends its words", async () => {
    const others = Array.from({ length: 1500 }, (_, i) => `Street ${i}`);
    const streets = await agent({ T: { street: [...others, "ΟΔΟΣ ΕΙΡΗΝΗΣ", "Οδός Ειρήνης"] } });
    const outcome = await streets.chat('number of rows where street is "οδος ειρηνης"');
    expect(outcome).toMatchObject({ value: 2 });
  });

  test.each([
    ["running_total", [null, 20, 30]],
    ["share", [null, expect.closeTo(1 / 6, 10), expect.closeTo(1 / 6, 10)]],
    ["rank", [null, -1, -1]],
  ])("the change in a %s over a range is that of the values shown", async (type, expected) => {
    const day = ["2023-12-05", "2024-01-05", "2024-02-05", "2024-03-05"];
    const measures = [
      { name: "inner", type, sql: "sum_v" },
      { name: "m", type: "change", sql: "inner" },
    ];
    const timeDimensions = [{ dimension: "day", granularity: "month", dateRange: "2024" }];
    const query = { define: { measures }, timeDimensions, measures: ["m"] };
    const rows = await inferred({ T: { day, v: [1000, 10, 20, 30] } }, query);
    expect(rows.map(([, change]) => change)).toEqual(expected);
  });

  test.each([
    [0, [["Ann"], ["Bo"]]],
    [1, [["Ann"]]],
  ])(
    "a count compared with a query's %i inside an or adds empty groups only for 0",
    async (n, rows) => {
      const frames = {
        owners: { owner_id: [1, 2], name: ["Ann", "Bo"] },
        pets: { owner_id: [1, 1], kg: [3, 4] },
        wanted: { n: [n] },
      };
      const sameCount = { member: "pets.count", operator: "equals", query: { dimensions: ["n"] } };
      const filters = [{ or: [sameCount, where("sum_kg", "notEquals", 1)] }];
      expect(await inferred(frames, { dimensions: ["name"], filters })).toEqual(rows);
    },
  );

  test("a NUL in a filter's value matches nothing", async () => {
    const query = { dimensions: ["a"], filters: [where("a", "equals", "x\0", "y")] };
    expect(await inferred({ T: { a: ["x", "y"] } }, query)).toEqual([["y"]]);
  });

  test("a remainder of decimals has no float noise", async () => {
    const frames = { T: { a: [-1.25, 0.3, 1, 19.99] } };
    const define = { dimensions: [{ name: "rest", sql: "a % 0.1" }] };
    const rows = await inferred(frames, { define, dimensions: ["a", "rest"] });
    expect(rows.map(([, rest]) => rest)).toEqual([-0.05, 0, 0, 0.09]);
  });

  test.each([
    [
      "UPPER(a)",
      where("k", "contains", ..."cdefghijklmnopqrstuvwx"),
      [
        ["B", 2],
        ["X", 1],
      ],
    ],
    [
      "UPPER(a)",
      { member: "k", operator: "endsWith", query: { dimensions: ["a"], limit: 1 } },
      [
        ["B", 2],
        ["A", 1],
      ],
    ],
    [
      "a > 'a' AND a < 'c'",
      where("k", "equals", true),
      [
        [false, 2],
        [true, 2],
      ],
    ],
  ])("a group by %s can be filtered beside a measure", async (sql, filter, expected) => {
    const rows = await inferred(
      { T: { a: ["a", "b", "b", "x"] } },
      {
        define: { dimensions: [{ name: "k", sql }] },
        dimensions: ["k"],
        measures: ["count"],
        filters: [{ or: [filter, where("count", "gt", 1)] }],
      },
    );
    expect(rows).toEqual(expected);
  });
});
