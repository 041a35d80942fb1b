import { describe, expect, it } from "vitest";
import { offline } from "./support.js";

const agent = offline();

async function reasonFor(question: string, asked = agent): Promise<string> {
  const outcome = await asked.conversation().chat(question);
  if (outcome.type !== "unanswerable") throw new Error(JSON.stringify(outcome));
  return outcome.reason;
}

describe("declining", () => {
  it.each([
    ["total amount in Atlantis", '"Atlantis"'],
    ["forecast the total amount", '"forecast"'],
    ["customers who never ordered", '"never"'],
    ["total amount 7", '"7"'],
    ["total amount not", '"not"'],
    ["amount / price", '"/"'],
    ["number of products with grade C", '"C"'],
    ["top 3 customers", "what to rank by"],
    ["sum of country", "does not hold numbers"],
    ["number of customers in France and Spain", "several values"],
    ["customers with orders that are not returned", "negation"],
    ["names of customers in France or age over 50 and active", "how far"],
    ["name and maximum price of products", "single rows"],
    ["top 1 product by amount for each country", "within groups"],
    ["customers with no orders in 2024", "after the negation"],
    ["average amount per month", "average of its totals"],
    ["number of customers and products", "could not place"],
    ["total amount in 2023-13", "calendar"],
    ["total amount ".repeat(30), "longer than"],
  ])("%s", async (question, why) => {
    expect(await reasonFor(question)).toContain(why);
  });

  it("offers questions that it does answer, and the way to a model", async () => {
    const reason = await reasonFor("why are we losing money");
    expect(reason).toMatch(/OPENAI_API_KEY or OPENAI_BASE_URL/);
    const offered = [...reason.slice(reason.indexOf("Try ")).matchAll(/"(.+?)"/g)];
    expect(offered).toHaveLength(3);
    for (const [, question = ""] of offered) {
      expect(await agent.conversation().chat(question)).toHaveProperty("rows");
    }
  });

  it("declines tables that no join links", async () => {
    const apart = offline({ pets: { species: ["cat"] }, bills: { cost: [3] } });
    expect(await reasonFor("total cost by species", apart)).toContain("no join");
  });
});
