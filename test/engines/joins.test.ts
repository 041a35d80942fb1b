import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { library, librarySchema } from "../support/library.js";
import { by, cells, where } from "../support/queries.js";

describe.each(engines)("on $name", ({ agent }) => {
  const run = async (query, joinType) =>
    cells(await (await agent(library, { schema: librarySchema(joinType) })).query(query));

  test.each([
    [
      "left",
      [
        ["Ada", 2],
        ["Ben", 1],
        ["Cleo", 2],
        [null, 2],
      ],
    ],
    [
      "inner",
      [
        ["Ada", 2],
        ["Ben", 1],
        ["Cleo", 2],
      ],
    ],
    [
      "right",
      [
        ["Ada", 2],
        ["Ben", 1],
        ["Cleo", 2],
        ["Dev", 0],
      ],
    ],
    [
      "full",
      [
        ["Ada", 2],
        ["Ben", 1],
        ["Cleo", 2],
        ["Dev", 0],
        [null, 2],
      ],
    ],
  ])("a %s join keeps its side", async (joinType, rows) => {
    expect(
      await run({ dimensions: ["name"], measures: ["Loans.count"], order: by("name") }, joinType),
    ).toEqual(rows);
  });

  test.each([
    [
      "a row counts once in a group, however many children lead there",
      { dimensions: ["kind"], measures: ["lent"] },
      [
        ["late", 51],
        ["torn", 30],
      ],
    ],
    [
      "many to many",
      { dimensions: ["town"], measures: ["worth"] },
      [
        [null, 50],
        ["York", 40],
        ["Leeds", 30],
      ],
    ],
    [
      "facts at three grains",
      { dimensions: ["genre"], measures: ["worth", "lent", "owed"] },
      [
        ["craft", 60, 35, 0.3],
        ["sea", 40, 49, 0.3],
      ],
    ],
    [
      "a filter on a child repeats nothing",
      { measures: ["typical"], filters: [where("kind", "set")] },
      [[25.5]],
    ],
    [
      "no partner is not a failed partner",
      { dimensions: ["Loans.id"], filters: [where("kind", "notEquals", "late")] },
      [[1], [2], [3], [4], [5], [7]],
    ],
    [
      "an or across tables",
      {
        measures: ["lent"],
        filters: [{ or: [where("kind", "equals", "late"), where("name", "equals", "Ada")] }],
      },
      [[72]],
    ],
    [
      "a listing starts from the detail, and keeps twins",
      { dimensions: ["name", "kind"], ungrouped: true },
      [
        ["Ben", "late"],
        ["Ben", "late"],
        ["Ben", "torn"],
        [null, "late"],
      ],
    ],
    [
      "a listing is not repeated by a filter",
      {
        dimensions: ["town"],
        ungrouped: true,
        filters: [{ or: [where("days", "gt", 0), where("name", "equals", "Dev")] }],
      },
      [["Leeds"], ["Leeds"], ["York"], [null]],
    ],
    [
      "the fewest includes none",
      { dimensions: ["title"], measures: ["Loans.count"], order: by("Loans.count"), limit: 1 },
      [["Unread", 0]],
    ],
    [
      "a filter on the facts keeps the empty groups",
      {
        dimensions: ["name"],
        filters: [
          where("state", "equals", "back"),
          where("town", "set"),
          where("Loans.count", "lt", 1),
        ],
      },
      [["Ben"]],
    ],
    [
      "an empty group lacks what lies past a to-many step",
      {
        dimensions: ["title", "state"],
        measures: ["Loans.count"],
        includeEmpty: true,
        filters: [where("genre", "equals", "craft")],
      },
      [
        ["50% off_cuts", "back", 1],
        ["50% off_cuts", "late", 1],
        ["Unread", null, 0],
      ],
    ],
    [
      "has none",
      {
        dimensions: ["name"],
        filters: [
          { member: "Readers.id", operator: "notEquals", query: { dimensions: ["reader_id"] } },
        ],
      },
      [["Dev"]],
    ],
  ])("%s", async (_, query, rows) => {
    expect(await run(query)).toEqual(rows);
  });

  test("a listing adds the partnerless rows of both sides of a full join", async () => {
    const rows = await run(
      {
        dimensions: ["name", "state"],
        ungrouped: true,
        filters: [where("state", "notEquals", "back")],
      },
      "full",
    );
    expect(rows).toEqual([
      ["Ben", "late"],
      ["Cleo", null],
      ["Dev", null],
      [null, "late"],
      [null, "lost"],
    ]);
  });

  test("a table's member is missing with its row, even with an ELSE", async () => {
    const schema = librarySchema();
    schema[0].dimensions.push({
      name: "area",
      sql: "CASE WHEN town = 'York' THEN 'north' ELSE 'other' END",
    });
    const result = await (await agent(library, { schema })).query({
      dimensions: ["area"],
      measures: ["Loans.count"],
    });
    expect(cells(result)).toEqual([
      ["other", 3],
      ["north", 2],
      [null, 2],
    ]);
  });

  test("several key columns, of which a missing one matches nothing", async () => {
    const frames = {
      Rain: { year: [1, 1, 2, null], place: ["a", "b", "a", "a"], mm: [1, 2, 4, 8] },
      Keeper: {
        year: [1, 2, 1, 1, null],
        place: ["a", "a", "b", "b", "a"],
        who: ["P", "Q", "P", "P", "R"],
      },
    };
    const schema = [
      {
        name: "Rain",
        measures: [{ name: "fell", type: "sum", sql: "mm" }],
        joins: [
          {
            name: "Keeper",
            sql: "Rain.year = Keeper.year AND Rain.place = Keeper.place",
            relationship: "many_to_one",
          },
        ],
      },
      { name: "Keeper", dimensions: [{ name: "who" }] },
    ];
    const result = await (await agent(frames, { schema })).query({
      dimensions: ["who"],
      measures: ["fell"],
    });
    expect(cells(result)).toEqual([
      [null, 8],
      ["Q", 4],
      ["P", 3],
    ]);
    expect(result.notes.map((note) => note.code)).toEqual(["relationship_corrected"]);
  });
});
