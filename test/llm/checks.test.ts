import { describe, expect, it } from "vitest";
import { parseExpression } from "../../src/expression/parse.js";
import { printExpression } from "../../src/expression/print.js";
import { replying, withNote } from "./support.js";

const ask = (reply: object) => replying([reply]).agent.chat("How much?");
const where = (member: string, operator: string, ...values: unknown[]) => ({
  member,
  operator,
  values,
});
const sumOf = (sql: string) => ({
  define: { measures: [{ name: "figure", type: "sum", sql }] },
  measures: ["figure"],
});
const feesWhen = (condition: string) => sumOf(`CASE WHEN ${condition} THEN fee ELSE 0 END`);

describe("texts in a defined sql", () => {
  it.each([
    ["status = 'returned'", 22],
    ["'returned' = Loans.status", 22],
    ["status <> 'returned'", 8],
    ["status NOT IN ('OVERDUE')", 22],
    ["LOWER(TRIM(status)) = 'Returned'", 22],
    ["Reader.name = 'renee okafor' AND fee > 2", 4],
  ])("%s takes the stored spellings", async (condition, value) => {
    expect(await ask(feesWhen(condition))).toMatchObject({
      value,
      ...withNote("value_respelled", "as stored"),
    });
  });

  it("are checked in a simple CASE", async () => {
    expect(await ask(sumOf("CASE status WHEN 'returned' THEN 1 END"))).toMatchObject({ value: 3 });
  });

  it("get a suggestion for a near miss", async () => {
    expect(await ask(feesWhen("status = 'overdew'"))).toMatchObject({
      value: 0,
      ...withNote("value_not_found", '"overdue"'),
    });
  });

  it("are left alone where they are right", async () => {
    const query = feesWhen("status = 'overdue' AND due > '2019-01-01'");
    expect(await ask(query)).toMatchObject({ value: 8, query, notes: [] });
  });

  it("never reach the model in their stored spelling under privacy", async () => {
    const { agent, requests } = replying([feesWhen("status = 'returned'")], { privacy: true });
    await agent.chat("Fees of what came back?");
    expect(await agent.chat("Again")).toMatchObject({ value: 22 });
    expect(JSON.stringify(requests)).not.toMatch(/Returned|RETURNED/);
  });

  it.each([
    `-(a + 1) * -2 - (b - c) / T."odd name" || 'it''s'`,
    "NOT (a IS NOT NULL OR b NOT BETWEEN 1 AND 2) AND c = TRUE",
    "COUNT(DISTINCT a) / COUNT(T.*) + COALESCE(CASE a WHEN 1 THEN 2 END, NULL)",
  ])("%s is printed as it was read", (sql) => {
    expect(parseExpression(printExpression(parseExpression(sql)))).toEqual(parseExpression(sql));
  });
});

describe("filters that match nothing", () => {
  const count = { measures: ["Loans.count"] };
  const late = where("status", "equals", "overdue");
  const narrowed = { name: "few", type: "count", sql: "Loans.*", filters: [where("fee", "lt", 0)] };

  it.each<[string, object, string]>([
    ["a date", { filters: [where("due", "equals", "2021")] }, "from 2019-02-11 to 2019-05-02"],
    ["a range", { timeDimensions: [{ dimension: "due", dateRange: "2021" }] }, "Loans.due"],
    ["a bound", { filters: [where("fee", "gt", 99)] }, "from 2 to 16"],
    ["two together", { filters: [late, where("town", "equals", "Truro")] }, "together"],
    ["a measure", { dimensions: ["town"], filters: [where("sum_fee", "gt", 99)] }, "sum_fee gt 99"],
    ["a measure's own", { define: { measures: [narrowed] }, measures: ["few"] }, "fee lt 0"],
    ["a condition in sql", feesWhen("YEAR(due) = 2021"), "YEAR(due) = 2021"],
    ["a listing", { measures: [], dimensions: ["name"], filters: [where("fee", "lt", 0)] }, "fee"],
  ])("%s gives a note", async (_, query, text) => {
    expect(await ask({ ...count, ...query })).toMatchObject(withNote("no_match", text));
  });

  it("a sum that really is 0 gives none", async () => {
    expect(await ask({ ...sumOf("fee - 8"), filters: [late] })).toMatchObject({
      value: 0,
      notes: [],
    });
  });
});
