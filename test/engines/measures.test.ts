import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { library, librarySchema } from "../support/library.js";
import { by, cells, where } from "../support/queries.js";

const monthly = (dateRange) => [{ dimension: "out", granularity: "month", dateRange }];
const near = (value) =>
  typeof value === "number" && !Number.isInteger(value * 1000) ? expect.closeTo(value, 10) : value;

describe.each(engines)("on $name", ({ agent }) => {
  const run = async (query) =>
    cells(await (await agent(library, { schema: librarySchema() })).query(query));
  const measure = async (definition, query = {}) => {
    const rows = await run({
      define: { measures: [{ name: "m", ...definition }] },
      measures: ["m"],
      ...query,
    });
    return rows.map((row) => row.at(-1));
  };

  test.each([
    ["count", "days", 6, 0],
    ["count", "Loans.*", 7, 0],
    ["count_distinct", "state", 3, 0],
    ["sum", "days", 84, null],
    ["avg", "days", 14, null],
    ["min", "state", "back", null],
    ["max", "out", "2025-01-06T12:00:00", null],
    ["median", "days", 10.5, null],
    ["stddev", "days", Math.sqrt(484 / 5), null],
    ["sum", "days * price", 1430, null],
    ["number", "lent / Loans.count", 12, null],
    ["number", "COUNT(DISTINCT days) + 0.5", 5.5, 0.5],
    ["number", "lent / (Loans.count - 7)", null, null],
  ])("%s of %s is %j, and over no rows %j", async (type, sql, all, none) => {
    expect(await measure({ type, sql })).toEqual([near(all)]);
    expect(await measure({ type, sql }, { filters: [where("days", "lt", 0)] })).toEqual([none]);
  });

  test("sums carry no float noise, and so tie", async () => {
    const query = { dimensions: ["Loans.id"], order: by("Loans.id") };
    expect(await measure({ type: "sum", sql: "fee" }, query)).toEqual([0.3, 0.3]);
    expect(await measure({ type: "rank", sql: "owed" }, query)).toEqual([1, 1]);
    expect(await measure({ type: "number", sql: "owed - 0.1" }, query)).toEqual([0.2, 0.2]);
  });

  test("a measure's own filters remove no group", async () => {
    const query = { dimensions: ["genre"], order: by("genre") };
    expect(
      await measure(
        { type: "count", sql: "Loans.*", filters: [where("state", "equals", "lost")] },
        query,
      ),
    ).toEqual([0, 1]);
    expect(
      await measure(
        { type: "sum", sql: "days", filters: [where("kind", "equals", "torn")] },
        query,
      ),
    ).toEqual([null, 30]);
  });

  test("shares and ranks are within their groups, before filters on measures", async () => {
    const query = { dimensions: ["genre", "state"], order: by("genre") };
    expect(await measure({ type: "share", sql: "lent", within: ["genre"] }, query)).toEqual(
      [0.4, 0.6, 14 / 49, 30 / 49, 5 / 49, null].map(near),
    );
    expect(await measure({ type: "rank", sql: "lent" }, query)).toEqual([3, 2, 3, 1, 5, null]);
    expect(
      await measure(
        { type: "share", sql: "lent" },
        { ...query, filters: [where("lent", "equals", 21)] },
      ),
    ).toEqual([0.25]);
  });

  test.each([
    ["running_total", 1, [21, 58, 58, 79, null]],
    ["previous", 1, [null, 21, null, null, null]],
    ["previous", 12, [null, null, null, 21, null]],
    ["change", 1, [null, 16, null, null, null]],
    ["percent_change", 1, [null, 16 / 21, null, null, null]],
    ["moving_average", 3, [21, 29, 37, 21, null]],
  ])("%s over %i months steps by the calendar", async (type, periods, values) => {
    expect(await measure({ type, sql: "lent", periods }, { timeDimensions: monthly() })).toEqual(
      values.map(near),
    );
  });

  test("earlier buckets are read whole, but not by a running total", async () => {
    const query = { timeDimensions: monthly(["2024-01-15", "2024-02-15"]) };
    expect(await measure({ type: "change", sql: "lent" }, query)).toEqual([null, 9]);
    expect(await measure({ type: "moving_average", sql: "lent", periods: 2 }, query)).toEqual([
      14, 25.5,
    ]);
    expect(await measure({ type: "running_total", sql: "lent" }, query)).toEqual([14, 44]);
  });

  test.each([
    ["7 / 2 + 7 % 4 * -2", -2.5],
    ["days / 0", null],
    ["-7 % 4", -3],
    ["ROUND(2.5) + ROUND(-0.5)", 2],
    ["ROUND(1.005, 2)", 1.01],
    ["ROUND(1250, -2)", 1300],
    ["FLOOR(-1.5) * CEIL(1.2) + ABS(-1)", -3],
    ["UPPER(state) || '-' || days", "BACK-14"],
    ["state || NULL", null],
    ["LENGTH(TRIM('  \u{1F600}é '))", 2],
    ["SUBSTR(state, 2, 2) || SUBSTR(state, 4) || SUBSTR(state, 0, 2)", "ackb"],
    ["COALESCE(NULLIF(days, 14), 3)", 3],
    ["YEAR(out) + QUARTER(out) + MONTH(out) + DAY(out)", 2057],
    ["WEEKDAY(out) * 100 + HOUR(out)", 318],
    ["ROUND(out - '2024-01-30', 2)", 1.77],
    ["out <= '2024-01-31' AND out > '2024-01-30' AND out IN ('2023', '2024')", true],
    ["days NOT BETWEEN 1 AND 14 OR state NOT IN ('back')", false],
    ["NOT (days = NULL)", null],
    ["days IN (1, NULL)", null],
    ["days = NULL OR days IS NOT NULL", true],
    ["CASE state WHEN 'late' THEN 1 WHEN 'back' THEN 2 END", 2],
  ])("%s is %j", async (sql, value) => {
    const define = { dimensions: [{ name: "x", sql: `CASE WHEN Loans.id > 0 THEN ${sql} END` }] };
    expect(
      await run({ define, dimensions: ["x"], filters: [where("Loans.id", "equals", 2)] }),
    ).toEqual([[value]]);
  });
});
