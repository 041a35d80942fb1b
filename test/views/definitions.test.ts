import { expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { expectFault } from "../support/queries.js";

const data = {
  Boats: {
    boat: [1, 2],
    name: ["Gull", "Tern"],
    seats: [4, 6],
    built: ["2020-01-01", "2021-01-01"],
  },
  Berths: { holder: [1], name: ["B7"], depth: [3] },
  Quays: { name: ["North"], seats: [9] },
};
const agentWith = (...views) => new SemanticAgent(data, { views, llm: false });
const berths = { table: "Berths", common: "holder" };
const boats = { table: "Boats", common: "boat", incl: ["name", "seats"] };
const joining = (name, columnOptions, columns) => ({
  name: "V",
  dataSetName: "Boats",
  columns,
  joins: [{ dataSet: { name }, columnOptions }],
});

test("a view takes the place of its tables, and the leftmost wins a clash", async () => {
  const agent = agentWith({ name: "V", join: [boats, { ...berths, excl: "holder" }] });
  expect((await agent.schema()).map(({ name }) => name)).toEqual(["Quays", "V"]);
  expect(await agent.preview("V")).toEqual([
    { name: "Gull", seats: 4, depth: 3 },
    { name: "Tern", seats: 6, depth: null },
  ]);
  await expectFault(() => agent.preview("Boats"), "invalid_query", "no table");
});

test("a view may have its own table's name", async () => {
  expect(
    await agentWith({ name: "Quays", view: { table: "Quays", incl: "seats" } }).preview("Quays"),
  ).toEqual([{ seats: 9 }]);
});

test("subObj is a prefix in queries and an object in previews, through further views", async () => {
  const inner = {
    name: "V",
    join: [
      boats,
      { ...berths, incl: ["name"], xlt: [{ old: "name", new: "code" }], subObj: "berth" },
    ],
  };
  const agent = agentWith(inner, { name: "W", view: { table: "V", excl: "seats" } });
  expect(await agent.preview("W", { limit: 1 })).toEqual([{ name: "Gull", berth: { code: "B7" } }]);
  expect((await agent.query({ dimensions: ["berth.code"], limit: 1 })).rows).toEqual([
    { "berth.code": "B7" },
  ]);
});

test("singleRow gives the row, null or an error", async () => {
  const single = (view) => agentWith({ name: "V", singleRow: true, view }).preview("V");
  expect(await single({ table: "Quays" })).toEqual({ name: "North", seats: 9 });
  expect(await single({ table: "Quays", recipients: "name" })).toBeNull();
  await expectFault(() => single({ table: "Boats" }), "invalid_data", "several rows");
});

test("roles reach the schema, which can be passed back", async () => {
  const view = {
    name: "V",
    dataSetName: "Boats",
    columns: { built: { role: "timestamp" }, seats: { role: "target" }, boat: { role: "key" } },
  };
  const schema = await agentWith(view).schema();
  const { dimensions, measures } = schema.find(({ name }) => name === "V");
  expect(dimensions.find(({ name }) => name === "built").description).toContain(
    "default time dimension",
  );
  expect(measures.map(({ name }) => name)).not.toContain("sum_boat");
  expect(
    (await new SemanticAgent(data, { views: [view], schema }).query({ measures: ["V.sum_seats"] }))
      .value,
  ).toBe(10);
});

test.each([
  [
    [{ name: "V", view: { table: "Boat" } }],
    'views[0].view.table: The data has no table "Boat". Did you mean "Boats"?',
  ],
  [[{ view: boats }], "views[0].name"],
  [[{ name: "V" }], "exactly one of"],
  [
    [
      { name: "V", view: { table: "W" } },
      { name: "W", view: { table: "V" } },
    ],
    "V → W → V",
  ],
  [
    [
      { name: "V", view: boats },
      { name: "V", view: berths },
    ],
    '2 views called "V"',
  ],
  [[{ name: "quays", view: boats }], "name of a table"],
  [
    [
      { name: "Quays", view: boats },
      { name: "W", view: { table: "Quays" } },
    ],
    "name of a table",
  ],
  [[{ name: "V", view: { ...boats, excl: "seats" } }], '"incl" or "excl", not both'],
  [
    [{ name: "V", view: { table: "Boats", incl: "seat" } }],
    'incl[0]: Boats has no column "seat". Did you mean "seats"',
  ],
  [
    [{ name: "V", view: { table: "Boats", recipients: [] } }],
    "recipients: This list cannot be empty",
  ],
  [[{ name: "V", view: { table: "Boats", recipient: "name" } }], 'Did you mean "recipients"'],
  [[{ name: "V", view: { table: "Boats", xlt: { old: "boat", new: "name" } } }], 'called "name"'],
  [[{ name: "V", join: [{ table: "Boats" }, { table: "Quays" }] }], 'shares "name" and "seats"'],
  [[joining("Quays")], '"joinTo"'],
  [[joining("Berths", { holder: { joinTo: "built" } })], "can never equal"],
  [[joining("Berths", { holder: { joinInterval: "Day" } })], "joinInterval matches dates"],
  [[joining("Berths", { holder: { joinInterval: "Fortnight" } })], "joinInterval"],
  [[joining("Berths", {}, { dept: {} })], 'Did you mean "depth"'],
  [[joining("Berths", {}, { name: { imputation: "mean" } })], "columns.name: A mean does not fit"],
  [[joining("Berths", {}, { name: { dataType: "date" } })], "dataType date does not fit"],
])("%j is refused", (views, words) =>
  expectFault(() => agentWith(...views).schema(), "invalid_schema", words),
);

test("ids are not added up, and a join on a combined one gets a note", async () => {
  const tables = (customer_id) => ({
    customers: { customer_id: [1, 2, 3] },
    orders: { order_id: [1, 2, 3], customer_id },
    lines: { order_id: [1, 2, 3], qty: [3, 4, 80] },
  });
  const joins = [{ dataSet: { name: "orders" } }, { dataSet: { name: "lines" } }];
  const views = [{ name: "V", dataSetName: "customers", joins }];
  const query = { dimensions: ["customer_id", "order_id", "qty"], limit: 1 };
  const combined = await new SemanticAgent(tables([1, 1, 2]), { views }).query(query);
  expect(combined.rows).toEqual([{ customer_id: 1, order_id: 2, qty: 4 }]);
  expect(combined.notes).toMatchObject([{ code: "combined_key" }]);
  expect((await new SemanticAgent(tables([1, 2, 3]), { views }).query(query)).notes).toEqual([]);
});

test("with no key on the first source, each other joins on its own", async () => {
  const star = {
    orders: { customer_id: [1], product_id: [2] },
    customers: { customer_id: [1], buyer: ["Ann"] },
    products: { product_id: [1, 2], product: ["Cup", "Tea"] },
  };
  const join = [
    { table: "orders", incl: "product_id" },
    { table: "customers", common: "customer_id", incl: "buyer" },
    { table: "products", common: "product_id" },
  ];
  const agent = new SemanticAgent(star, { views: [{ name: "V", join }] });
  expect(await agent.preview("V")).toEqual([{ product_id: 2, buyer: "Ann", product: "Tea" }]);
});

test("lists of numbered groups are refused as numbers, and work as text", async () => {
  const seen = (column) => {
    const views = [
      { name: "Inner", view: { table: "T", xlt: { old: column, new: "to" } } },
      { name: "V", view: { table: "Inner", recipients: "to", incl: "v" } },
    ];
    const T = { [column]: ["101,102", "101", "102"], v: [1, 2, 4] };
    const agent = new SemanticAgent({ T }, { views });
    return agent.conversation({ viewer: { groups: ["101"] } }).preview("V");
  };
  await expectFault(() => seen("teams"), "invalid_schema", "read as numbers", "_code");
  expect(await seen("teams_code")).toEqual([{ v: 1 }, { v: 2 }]);
});
