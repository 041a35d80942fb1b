// Runs a JSON query, with no model. The measures and joins are inferred from the files.
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";

const agent = new SemanticAgent(await loadTables(new URL("shop", import.meta.url)));

const result = await agent.query({
  dimensions: ["products.product_name"],
  measures: ["order_items.sum_quantity"],
  timeDimensions: [{ dimension: "orders.order_date", dateRange: "2024" }],
  filters: [{ member: "orders.status", operator: "equals", values: ["delivered"] }],
  order: [{ id: "order_items.sum_quantity", direction: "desc" }],
  limit: 3,
});

console.table(result.rows);
console.log(result.explanation);
console.log(result.sql, result.params);
