import { type QueryInput, SemanticAgent } from "../../src/index.js";

/** Text that would run, or load something, if a page took it for markup. */
export const MARKUP = `"'></svg></title></script><img src=x onerror="document.title='ran'">&amp;`;

const SALES = [
  { city: "Oslo", day: "2023-12-31", amount: 1200 },
  { city: "Rome", day: "2024-01-01", amount: 300.5 },
  { city: null, day: "2024-02-01", amount: 100 },
];

/** The result of a query for total sales, by default as bars by city. */
export function sales(query: QueryInput = { type: "bar", dimensions: ["city"] }) {
  const agent = new SemanticAgent({ Sales: SALES }, { llm: false });
  return agent.query({ measures: ["sum_amount"], ...query });
}

/** A chart with `text` in a cell, a column's name, the titles, the explanation and a note. */
export async function resultHolding(text: string) {
  const agent = new SemanticAgent({ Sales: [{ [`x ${text}`]: text, amount: 1 }] }, { llm: false });
  const result = await agent.query({
    type: "bar",
    dimensions: [`Sales.x ${text}`],
    measures: ["sum_amount"],
    options: { title: text, yLabel: text },
  });
  return { ...result, explanation: text, notes: [{ code: "example", message: text }] };
}
