// A fact table whose rows lie on two servers gives the answers that the same frames do in memory.
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { newSchema, pool } from "../support/postgres.js";
import { cellsOf, where } from "../support/queries.js";
import { source } from "./postgres-support.js";

const port = Number(process.env.SHARD_PGPORT);
const other = new pg.Pool({ port });
afterAll(() => other.end());

const COLUMNS = "(sale_id int, shop_id int, day date, amount numeric)";
const sales = Array.from({ length: 3000 }, (_, i) => ({
  sale_id: i,
  shop_id: i % 7 || null,
  day: `2024-0${1 + (i % 5)}-1${i % 10}`,
  amount: (i % 113) / 10,
}));
const shops = ["Ely", "Rye", "Ely", "Wye", "Rye", "Ash", "Ash"].map((town, i) => ({
  shop_id: i + 2,
  town,
}));
const memory = new SemanticAgent({ sales, shops });
let schema = "";

beforeAll(async () => {
  await other.query(`CREATE TABLE far_sales ${COLUMNS}`);
  schema = await newSchema(async (client) => {
    await client.query(`
      CREATE EXTENSION postgres_fdw;
      CREATE SERVER far FOREIGN DATA WRAPPER postgres_fdw
        OPTIONS (host '127.0.0.1', port '${port}', dbname 'postgres');
      CREATE USER MAPPING FOR postgres SERVER far;
      CREATE TABLE shops (shop_id int PRIMARY KEY, town text);
      CREATE TABLE sales ${COLUMNS} PARTITION BY HASH (sale_id);
      CREATE TABLE near_sales PARTITION OF sales FOR VALUES WITH (MODULUS 2, REMAINDER 0);
      CREATE FOREIGN TABLE far_sales PARTITION OF sales FOR VALUES WITH (MODULUS 2, REMAINDER 1)
        SERVER far OPTIONS (schema_name 'public')`);
    for (const [name, frame] of Object.entries({ sales, shops })) {
      const insert = `INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`;
      await client.query(insert, [JSON.stringify(frame)]);
    }
  });
});

test("each server holds a part, and the schema has the whole", async () => {
  expect((await other.query("TABLE far_sales")).rowCount).toBeGreaterThan(1000);
  expect((await pool.query(`TABLE ${schema}.near_sales`)).rowCount).toBeGreaterThan(1000);
  const tables = await new SemanticAgent(await source({ schema })).schema();
  expect(tables.map(({ name }) => name)).toEqual(["sales", "shops"]);
});

const define = {
  measures: [
    { name: "middle", type: "median", sql: "amount" },
    { name: "days", type: "count_distinct", sql: "day" },
    { name: "part", type: "share", sql: "sum_amount" },
    { name: "so_far", type: "running_total", sql: "sum_amount" },
    { name: "gain", type: "change", sql: "sum_amount" },
  ],
};

test.each([
  { dimensions: ["town"], measures: ["sum_amount", "middle", "days", "part"] },
  { dimensions: ["day"], measures: ["shops.count"], limit: 5 },
  { timeDimensions: [{ dimension: "day", granularity: "month" }], measures: ["so_far", "gain"] },
  {
    measures: ["sales.count"],
    filters: [{ member: "amount", operator: "gt", query: { measures: ["avg_amount"] } }],
  },
  {
    measures: ["sum_amount"],
    filters: [{ or: [where("town", "equals", "Ely"), where("amount", "lt", 1)] }],
  },
])("%j", async (query) => {
  const sharded = new SemanticAgent(await source({ schema }));
  const expected = await cellsOf(memory, { define, ...query });
  expect(expected).not.toEqual([]);
  expect(await cellsOf(sharded, { define, ...query })).toEqual(expected);
});
