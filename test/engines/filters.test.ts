import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { library, librarySchema } from "../support/library.js";
import { by, cells, where } from "../support/queries.js";

describe.each(engines)("on $name", ({ agent }) => {
  const now = new Date("2024-03-01T10:00:00Z");
  const run = async (query) =>
    cells(await (await agent(library, { schema: librarySchema(), now })).query(query));

  test.each([
    [where("state", "equals", "late", "lost"), [3, 6, 7]],
    [where("state", "in", "LATE"), []],
    [where("state", "equals", null, "lost"), [5, 7]],
    [where("state", "notEquals", "back"), [3, 5, 6, 7]],
    [where("state", "notIn", "back", "null"), [3, 6, 7]],
    [where("days", "equals", "7", -1), [1, 4]],
    [where("days", "equals", "null"), [5]],
    [where("days", "gt", 14), [3, 6]],
    [where("days", "gte", 14), [2, 3, 6]],
    [where("days", "lt", 7), [7]],
    [where("days", "lte", 7.5), [1, 4, 7]],
    [where("days", "notSet"), [5]],
    [where("out", "set"), [1, 2, 3, 4, 5, 6]],
    [where("title", "contains", "TID"), [1, 3, 4, 5, 7]],
    [where("title", "contains", "%", "t_d"), [2, 6]],
    [where("title", "startsWith", "tidal", "50"), [2, 4, 6, 7]],
    [where("title", "endsWith", "MAPS"), [4, 7]],
    [where("state", "notContains", "a"), [5, 7]],
    [where("state", "notStartsWith", "l"), [1, 2, 4, 5]],
    [where("state", "notEndsWith", "e", "k"), [5, 7]],
    [where("member", "equals", "YES"), [1, 2, 4, 5]],
    [where("out", "equals", "2024-01-31"), [2]],
    [where("out", "equals", "2024-01-31", "2024-02-29", "2025"), [2, 4, 6]],
    [where("out", "notEquals", "2024"), [6, 7]],
    [where("out", "lte", "2024-02-29"), [1, 2, 3, 4]],
    [where("out", "gt", "2024-02"), [5, 6]],
    [where("out", "gte", "2024-02-10T10:00:00+01:00"), [3, 4, 5, 6]],
    [where("out", "beforeDate", "2024-01-31"), [1]],
    [where("out", "afterDate", "2024-01-31"), [3, 4, 5, 6]],
    [where("out", "inDateRange", "2024-01-31", "2024-02"), [2, 3, 4]],
    [where("out", "notInDateRange", "2024"), [6]],
    [where("out", "inDateRange", "yesterday"), [4]],
    [where("out", "inDateRange", "last month"), [3, 4]],
    [where("out", "inDateRange", "next 2 quarters"), [5]],
    [where("out", "inDateRange", "year to date"), [1, 2, 3, 4]],
    [
      {
        or: [
          where("state", "notSet"),
          { and: [where("days", "lt", 10), where("state", "equals", "back")] },
        ],
      },
      [1, 4, 5],
    ],
    [{ or: [where("kind", "equals", "late"), where("days", "equals", 5)] }, [3, 6, 7]],
    [{ member: "days", operator: "gt", query: { measures: ["typical"] } }, [3, 6]],
    [{ member: "days", operator: "gt", query: { dimensions: ["days"], limit: 0 } }, []],
    [{ member: "state", operator: "equals", query: { dimensions: ["kind"] } }, [3, 6]],
    [{ member: "state", operator: "notIn", query: { dimensions: ["kind"] } }, [1, 2, 4, 5, 7]],
    [{ member: "state", operator: "startsWith", query: { dimensions: ["kind"] } }, [3, 6]],
  ])("%j passes the loans %j", async (filter, ids) => {
    expect((await run({ dimensions: ["Loans.id"], filters: [filter] })).flat()).toEqual(ids);
  });

  test.each([
    ["second", "2024-02-29T23:59:59"],
    ["minute", "2024-02-29T23:59:00"],
    ["hour", "2024-02-29T23:00:00"],
    ["day", "2024-02-29"],
    ["week", "2024-02-26"],
    ["month", "2024-02-01"],
    ["quarter", "2024-01-01"],
    ["year", "2024-01-01"],
  ])("a bucket of a %s is shown as its start", async (granularity, start) => {
    const timeDimensions = [{ dimension: "out", granularity, dateRange: "2024-02-29" }];
    expect(await run({ timeDimensions, measures: ["lent"] })).toEqual([[start, 7]]);
  });

  test("missing values sort last both ways", async () => {
    const query = { dimensions: ["state"], measures: ["lent"] };
    expect(await run(query)).toEqual([
      ["late", 51],
      ["back", 28],
      ["lost", 5],
      [null, null],
    ]);
    expect(await run({ ...query, order: by("lent") })).toEqual([
      ["lost", 5],
      ["back", 28],
      ["late", 51],
      [null, null],
    ]);
  });

  test("ties go by the shown columns, before offset and limit", async () => {
    const query = { dimensions: ["state"], measures: ["Loans.count"] };
    expect(await run({ ...query, offset: 2, limit: 1 })).toEqual([["lost", 1]]);
    expect(await run({ ...query, limit: 0 })).toEqual([]);
  });

  test("what is not shown can be sorted by", async () => {
    expect((await run({ dimensions: ["name"], order: by("out", "desc") })).flat()).toEqual([
      "Cleo",
      "Ben",
      "Ada",
      "Dev",
    ]);
    expect((await run({ dimensions: ["genre"], order: by("lent", "desc") })).flat()).toEqual([
      "sea",
      "craft",
    ]);
    const listing = { dimensions: ["name"], ungrouped: true, order: by("days", "desc") };
    expect((await run(listing)).flat()).toEqual(["Ben", "Ada", "Cleo", "Dev"]);
  });

  test("text is text, whatever it spells", async () => {
    const name = 'it\'s "odd"]`\\\n';
    const texts = [
      "__proto__",
      "constructor",
      "null",
      "a`b",
      "x'); DROP TABLE T; --",
      "\u{1F600}",
      "\uFF5E",
      "Z",
    ];
    const odd = await agent({ T: { [name]: [...texts, null, "__proto__"] } });
    const result = await odd.query({
      dimensions: [name],
      measures: ["count"],
      order: by(name),
      filters: [where(name, "notEquals", "'); x(", "Z")],
    });
    expect(cells(result)).toEqual([
      ["__proto__", 2],
      ["a`b", 1],
      ["constructor", 1],
      ["null", 1],
      ["x'); DROP TABLE T; --", 1],
      ["\uFF5E", 1],
      ["\u{1F600}", 1],
      [null, 1],
    ]);
    expect(result.sql).not.toContain("x(");
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});
