// Writes a chart to chart.png, or to the .png, .svg or .html file that you name.
import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";
import { renderChart } from "semantic-agent/render";

const agent = new SemanticAgent(await loadTables(new URL("shop", import.meta.url)));

const result = await agent.query({
  type: "line",
  measures: ["orders.sum_total"],
  timeDimensions: [{ dimension: "orders.order_date", granularity: "quarter" }],
  options: { title: "Order value by quarter", xLabel: "Quarter", yLabel: "Euros" },
});

const file = process.argv[2] ?? "chart.png";
await writeFile(file, await renderChart(result, extname(file).slice(1)));
console.log(`Wrote ${file}`);
