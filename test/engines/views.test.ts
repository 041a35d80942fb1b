import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { library } from "../support/library.js";
import { by, cells, where } from "../support/queries.js";

const ferry = {
  Crossings: {
    day: ["2024-06-01", "2024-06-02", "2024-06-03", "2024-06-03"],
    riders: [50, null, 70, 90],
  },
  Sea: {
    at: ["2024-06-01T06:00:00", "2024-06-01T18:00:00", "2024-06-03T23:59:00", null],
    rain: [0.1, 0.2, 4, 99],
    wave: [1, 2, 6, 99],
    warning: [false, true, false, true],
    sky: ["clear", "grey", "blue", "void"],
  },
};
const withSea = (columns, joinInterval = "Day") => ({
  views: [
    {
      name: "V",
      dataSetName: "Crossings",
      columns,
      joins: [
        {
          dataSet: { name: "Sea" },
          columnOptions: { at: { joinInterval }, rain: { alias: "mm" } },
        },
      ],
    },
  ],
});

const tasks = {
  Tasks: {
    id: [1, 2, 3, 4, 5],
    owner: [
      "ada@example.com",
      " Ben@Example.com ;ada@example.com",
      "nada@example.com",
      null,
      "ben@example.com",
    ],
    team: ["red", "blue, green", null, "red team", null],
    hours: [1, 2, 4, 8, null],
  },
  Remarks: {
    task: [1, 1, 2],
    reader: ["ada@example.com", "ben@example.com", "ben@example.com"],
    stars: [1, 10, 100],
  },
};
const mine = { table: "Tasks", common: "id", recipients: ["owner", "team"] };

describe.each(engines)("on $name", ({ agent }) => {
  test.each([
    ["mm", {}, [0.3, null, 4, 4]],
    ["mm", { imputation: "zeroes" }, [0.3, 0, 4, 4]],
    ["wave", { aggregation: "mean", imputation: "mean" }, [1.5, 4.5, 6, 6]],
    ["wave", { aggregation: "median", imputation: "min" }, [1.5, 1.5, 6, 6]],
    ["wave", { role: "key" }, [2, null, 6, 6]],
    ["warning", { imputation: "zeroes" }, [true, false, false, false]],
    ["warning", { dataType: "numeric" }, [1, null, 0, 0]],
    ["sky", {}, ["grey", null, "blue", "blue"]],
    ["riders", { imputation: "median" }, [50, 70, 70, 90]],
    ["riders", { dataType: "string" }, ["50", null, "70", "90"]],
  ])("%s with %j is %j", async (name, options, values) => {
    const query = { dimensions: [name], ungrouped: true, order: by("day") };
    expect(
      cells(await (await agent(ferry, withSea({ [name]: options }))).query(query)).flat(),
    ).toEqual(values);
  });

  test("an interval is a calendar bucket", async () => {
    const weekly = await agent(ferry, withSea({}, "WEEK"));
    expect(cells(await weekly.query({ dimensions: ["day", "wave"] }))).toEqual([
      ["2024-06-01", 3],
      ["2024-06-02", 3],
      ["2024-06-03", 6],
    ]);
  });

  test("a sum of repeated rows gets a note, and no other does", async () => {
    const codes = async (frames, measure) =>
      (await (await agent(frames, withSea({}))).query({ measures: [measure] })).notes.map(
        ({ code }) => code,
      );
    const daily = { ...ferry, Crossings: { day: ["2024-06-01", "2024-06-03"], riders: [1, 2] } };
    expect(await codes(ferry, "sum_mm")).toEqual(["repeated_rows"]);
    expect([
      await codes(ferry, "max_mm"),
      await codes(ferry, "sum_riders"),
      await codes(daily, "sum_mm"),
    ]).toEqual([[], [], []]);
  });

  test("a view joins other tables as its own table did, whatever it is called", async () => {
    const views = [
      { name: "Shelf", view: { table: "Books", excl: "price", xlt: { old: "id", new: "slot" } } },
    ];
    const result = await (await agent(library, { views })).query({
      dimensions: ["Shelf.genre"],
      measures: ["sum_days"],
    });
    expect(cells(result)).toEqual([
      ["sea", 49],
      ["craft", 35],
    ]);
  });

  test.each([
    [{ email: "ADA@example.com" }, [1, 2]],
    [{ email: "ben@example.com" }, [2, 5]],
    [{ groups: ["Green", "team"] }, [2]],
    [{ aliases: "red" }, [1]],
    [{ email: "", groups: [" ", "%", ".*", "blue, green"] }, []],
    [undefined, []],
  ])("the viewer %j sees the tasks %j", async (viewer, ids) => {
    const root = await agent(tasks, { views: [{ name: "Mine", view: mine }] });
    expect(cells(await root.conversation({ viewer }).query({ dimensions: ["id"] })).flat()).toEqual(
      ids,
    );
  });

  test.each([
    ["ΠΩΛΗΣΕΙΣ", [1, 2]],
    ["πωλησεις", [1, 2]],
    ["İK", [3]],
  ])("the group %s, whose lower case is irregular, sees the rows %j", async (groups, ids) => {
    const frames = { T: { id: [1, 2, 3, 4], team: ["ΠΩΛΗΣΕΙΣ", "x; πωλησεις", "İK", "K"] } };
    const views = [{ name: "Mine", view: { table: "T", recipients: "team" } }];
    const seen = (await agent(frames, { views })).conversation({ viewer: { groups } });
    expect(cells(await seen.query({ dimensions: ["id"] })).flat()).toEqual(ids);
  });

  test("joins, imputation and views of views use only visible rows", async () => {
    const views = [
      { name: "Filled", dataSetName: "Mine", columns: { hours: { imputation: "max" } } },
      {
        name: "Mine",
        join: [mine, { table: "Remarks", common: "task", incl: "stars", recipients: "reader" }],
      },
    ];
    const ben = (await agent(tasks, { views })).conversation({
      viewer: { email: "ben@example.com" },
    });
    const query = { dimensions: ["id", "hours", "stars"], filters: [where("id", "set")] };
    expect(cells(await ben.query(query))).toEqual([
      [2, 2, 100],
      [5, 2, null],
    ]);
    const ada = ben.conversation({ viewer: { email: "ada@example.com" } });
    expect(cells(await ada.query(query))).toEqual([
      [1, 1, 1],
      [2, 2, null],
    ]);
  });
});
