// Prints a chart as a Vega-Lite spec with its data inline, ready for vega-embed or the Vega editor.
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";

const agent = new SemanticAgent(await loadTables(new URL("shop", import.meta.url)));

const result = await agent.query({
  type: "line",
  measures: ["orders.sum_total"],
  timeDimensions: [{ dimension: "orders.order_date", granularity: "quarter" }],
  options: { title: "Order value by quarter", xLabel: "Quarter", yLabel: "Euros" },
});

console.log(JSON.stringify(result.chart, null, 2));
