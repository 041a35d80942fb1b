// After a change to examples/shop, run fixtures/make.py to save it again as XLSX and Parquet.
import { expect, test } from "vitest";
import { loadTables } from "../../src/files/index.js";
import { SemanticAgent } from "../../src/index.js";
import { file, fixture, folder, load } from "./formats-support.js";

const SHOP = fixture("../../../examples/shop");
const { cells } = await load(SHOP);
const rows = Object.entries(cells).map(([name, columns]) => {
  const entries = Object.entries(columns);
  const rowAt = (at: number) => Object.fromEntries(entries.map(([key, list]) => [key, list[at]]));
  return [name, entries[0]?.[1].map((_, at) => rowAt(at)) ?? []] as const;
});
const savedAs = (extension: string, write: (rows: readonly object[]) => string) =>
  folder(Object.fromEntries(rows.map(([name, list]) => [name + extension, write(list)])));

async function answer(path: string) {
  const result = await new SemanticAgent(await loadTables(path), { llm: false }).query({
    measures: ["orders.sum_total", "order_items.sum_quantity"],
    dimensions: ["customers.country"],
    timeDimensions: [{ dimension: "orders.order_date", granularity: "quarter" }],
  });
  return { rows: result.rows, notes: result.notes };
}

test.each<[string, () => string]>([
  ["JSON", () => savedAs(".json", (list) => JSON.stringify(list))],
  ["one JSON file", () => file("shop.json", JSON.stringify(Object.fromEntries(rows)))],
  ["JSON Lines", () => savedAs(".jsonl", (list) => list.map((x) => JSON.stringify(x)).join("\n"))],
  ["XLSX", () => fixture("shop.xlsx")],
  ["Parquet", () => fixture("shop")],
])("the shop saved as %s has the same cells and answers", async (_, save) => {
  const path = save();
  expect((await load(path)).cells).toEqual(cells);
  const expected = await answer(SHOP);
  expect(expected.rows.length).toBeGreaterThan(10);
  expect(await answer(path)).toEqual(expected);
});
