import { describe, expect, it } from "vitest";
import { cells, offline } from "./support.js";

const trips = {
  start_city: ["Oslo", "Oslo", "Rome"],
  end_city: ["Rome", "Bern", "Oslo"],
  fare: [10, 20, 40],
};

describe("clarifications", () => {
  it.each(["trips.end_city", "2", "the second one", "end"])("are answered by %s", async (reply) => {
    const agent = offline({ trips });
    expect(await agent.chat("total fare in Oslo")).toMatchObject({
      type: "clarification",
      options: ["trips.start_city", "trips.end_city"],
    });
    expect(await cells(agent, reply)).toEqual([[40]]);
  });

  it("can follow one another", async () => {
    const agent = offline({ trips });
    await agent.chat("fare by city");
    expect(await agent.chat("start city")).toMatchObject({ type: "clarification" });
    expect(await cells(agent, "average")).toEqual([
      ["Rome", 40],
      ["Oslo", 15],
    ]);
  });

  it("settle whether rows are counted or listed", async () => {
    const agent = offline();
    expect(await agent.chat("orders by status")).toMatchObject({
      options: ["number of orders", "list of orders"],
    });
    expect(await cells(agent, "the number")).toEqual([
      ["shipped", 4],
      ["returned", 2],
    ]);
  });

  it("give way to a new question", async () => {
    const agent = offline({ trips });
    await agent.chat("total fare in Oslo");
    expect(await cells(agent, "how many trips")).toEqual([[3]]);
  });
});

describe("follow-ups", () => {
  it("replace a value, add a condition and regroup", async () => {
    const agent = offline();
    await agent.chat("total amount in Spain");
    expect(await cells(agent, "What about France?")).toEqual([[154]]);
    expect(await cells(agent, "only in 2023")).toEqual([[64]]);
    expect(await cells(agent, "and by status")).toEqual([
      ["shipped", 48],
      ["returned", 16],
    ]);
    expect(await agent.chat("as a bar chart")).toMatchObject({ type: "bar" });
  });

  it.each([
    "and the average price?",
    "what about the number of orders?",
    "what are their names?",
    "how many of them are active?",
    "emails?",
    "order by age",
    "top 3",
    "also the number of orders",
    "not in Spain",
  ])("decline %s", async (fragment) => {
    const agent = offline();
    await agent.chat("number of customers in France");
    expect(await agent.chat(fragment)).toMatchObject({ type: "unanswerable" });
  });

  it("need a question before them, in their own conversation", async () => {
    const agent = offline();
    await agent.chat("total amount");
    expect(await agent.conversation().chat("by status")).toMatchObject({ type: "unanswerable" });
  });
});
