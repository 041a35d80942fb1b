import { expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { cells } from "../support/queries.js";

const Days = {
  opened: ["2024-01-05", "2024-01-20", "2024-02-01"],
  audited: ["2025-03-01", "2025-03-01", "2025-03-01"],
  stall: ["north", "south", "north"],
  revenue: [10, 25, 20],
};
const views = [
  {
    name: "Markets",
    dataSetName: "Days",
    columns: { opened: { role: "timestamp" }, revenue: { role: "target" } },
  },
];
const agent = new SemanticAgent({ Days }, { views, llm: false });

test.each([
  [
    "markets per month",
    [
      ["2024-01-01", 35],
      ["2024-02-01", 20],
    ],
  ],
  ["how many markets in 2024", [[3]]],
  ["top 1 stall", [["north", 30]]],
])("a view's roles fill in %j", async (question, rows) => {
  expect(cells(await agent.conversation().chat(question))).toEqual(rows);
});
