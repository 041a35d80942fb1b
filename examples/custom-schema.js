// Defines the business's own terms. Queries and prompts reach only the members listed here.
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";

const schema = [
  {
    name: "Sales",
    table: "order_items",
    measures: [
      {
        name: "revenue",
        type: "sum",
        sql: "quantity * unit_price",
        description: "What customers paid, after discounts.",
        synonyms: ["turnover"],
      },
    ],
    joins: [
      { name: "Orders", sql: "Sales.order_id = Orders.order_id" },
      { name: "Products", sql: "Sales.product_id = Products.product_id" },
    ],
  },
  {
    name: "Orders",
    table: "orders",
    measures: [{ name: "count", type: "count" }],
    dimensions: [{ name: "status" }, { name: "placed", type: "date", sql: "order_date" }],
  },
  { name: "Products", table: "products", dimensions: [{ name: "category" }] },
];

const agent = new SemanticAgent(await loadTables(new URL("shop", import.meta.url)), { schema });

// An order counts once in a category, however many of its items are in it.
const result = await agent.query({
  dimensions: ["Products.category"],
  measures: ["Sales.revenue", "Orders.count"],
  filters: [{ member: "Orders.status", operator: "equals", values: ["delivered"] }],
});

console.table(result.rows);
console.log(result.explanation);
