// Compiled by types.test.ts, never run.
import { SemanticAgent } from "../../src/index.js";

const schema = [
  {
    name: "Sales",
    measures: [
      { name: "count", type: "count" },
      { name: "paid", type: "sum", sql: "total", filters: [{ member: "day", operator: "set" }] },
    ],
    joins: [{ name: "Shops", join_type: "left", sql: "Sales.shop = Shops.id" }],
  },
  { name: "Shops", dimensions: [{ name: "id", type: "int" }] },
];

const plain = {
  type: "bar",
  measures: ["paid"],
  timeDimensions: [{ dimension: "day", granularity: "month", dateRange: null }],
  filters: [
    { member: "day", operator: "equals", values: ["2024", null] },
    { or: [{ member: "id", operator: "in", query: { dimensions: ["id"], order: { id: "asc" } } }] },
  ],
  order: [["paid", "desc"]],
  limit: null,
};

const frozen = { measures: ["paid"], order: [{ measure: "paid", direction: "desc" }] } as const;
const options = { schema, dateOrder: "dmy", examples: [{ question: "Paid?", query: plain }] };
const agent = new SemanticAgent({ Sales: [{ total: 1 }] }, options);

new SemanticAgent([{ total: 1 }], { schema: await agent.schema() });
await agent.query((await agent.query(plain)).query);
await agent.compile(frozen);

// @ts-expect-error Measures are a list.
await agent.query({ measures: "paid" });
// @ts-expect-error The key is misspelt.
await agent.query({ measure: ["paid"] });
// @ts-expect-error A filter needs its operator.
await agent.query({ filters: [{ member: "day" }] });
