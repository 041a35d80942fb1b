// One agent for many users, each of whom sees only the rows that name them.
import { SemanticAgent } from "semantic-agent";

const deals = [
  { rep: "north@example.com", shared_with: "finance", amount: 400 },
  { rep: "north@example.com; south@example.com", shared_with: null, amount: 250 },
  { rep: "south@example.com", shared_with: "finance, legal", amount: 900 },
];

const views = [{ name: "MyDeals", view: { table: "deals", recipients: ["rep", "shared_with"] } }];
const agent = new SemanticAgent({ deals }, { views });

const viewers = [
  { email: "north@example.com" },
  { groups: ["finance"] },
  { email: "east@example.com" },
];
for (const viewer of viewers) {
  const { value } = await agent.conversation({ viewer }).query({ measures: ["sum_amount"] });
  console.log(`${JSON.stringify(viewer)}: ${value}`);
}
