// Each viewer's rows hold a marker, which must reach nothing that the other is given or sends.
import { describe, expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { expectFault, where } from "../support/queries.js";

const MARKERS = { ada: "aardvark", ben: "barnacle" };
const VIEWERS = Object.keys(MARKERS);

// `client` has few values and `memo` more than a sample holds, so both kinds of look-up are tried.
const rows = Array.from({ length: 2400 }, (_, i) => {
  const owner = VIEWERS[i % 2];
  const marker = MARKERS[owner];
  const day = owner === "ada" ? "01/02/1971" : "03/04/1972";
  return {
    owner,
    client: `Client ${marker}`,
    memo: `memo ${i} ${marker}`,
    amount: i < 2 ? `odd ${marker}` : i,
    day,
    site: i % 2,
  };
});
const data = {
  Deals: rows,
  Sites: VIEWERS.map((viewer, site) => ({ site, place: `Place ${MARKERS[viewer]}` })),
};
const views = [
  {
    name: "Mine",
    join: [{ table: "Deals", common: "site", recipients: "owner" }, { table: "Sites" }],
  },
];
const secrets = { ada: /aardvark|1971/i, ben: /barnacle|1972/i };

const total = (...filters) => ({ measures: ["sum_amount"], filters });
// Model-written replies: near misses, a fault to repair, and a column that cannot be read.
const REPLIES = [
  total(where("client", "equals", "client")),
  total(where("memo", "equals", "memo 7")),
  total(where("place", "contains", "plaice")),
  { measures: ["nothing"] },
  { dimensions: ["client", "place"] },
  { dimensions: ["day"] },
];

/** Everything that the conversation gives, errors included. */
async function everything(conversation) {
  const calls = [
    ...[
      "total amount for client",
      "amount of memo 7 and memo 8",
      "list the places",
      "count by client",
      "how many at Place",
    ].map((question) => () => conversation.chat(question)),
    ...REPLIES.map((query) => () => conversation.query(query)),
    ...REPLIES.map((query) => () => conversation.compile(query)),
    () => conversation.query({ measures: ["Deals.count"] }),
    () => conversation.schema(),
    ...["Mine", "Deals", "Sites"].map((name) => () => conversation.preview(name)),
  ];
  const outputs = [];
  for (const call of calls)
    outputs.push(await call().catch((error) => [error.message, error.issues, String(error.cause)]));
  return JSON.stringify(outputs);
}

describe("two viewers at once", () => {
  test.each(["offline", "model"])(
    "see nothing of each other with the %s planner",
    async (planner) => {
      const requests = [];
      async function create(request) {
        const content = JSON.stringify(
          REPLIES[requests.push(JSON.stringify(request)) % REPLIES.length],
        );
        return { choices: [{ finish_reason: "stop", message: { content } }] };
      }
      const client = { baseURL: "http://127.0.0.1:1/v1", chat: { completions: { create } } };
      const agent = new SemanticAgent(data, { views, llm: planner === "model" && { client } });

      const [ada, ben] = await Promise.all(
        VIEWERS.map((email) => everything(agent.conversation({ viewer: { email } }))),
      );
      expect([ada, ben]).toEqual([
        expect.stringMatching(secrets.ada),
        expect.stringMatching(secrets.ben),
      ]);
      expect(ada).not.toMatch(secrets.ben);
      expect(ben).not.toMatch(secrets.ada);
      // Every request shows its own viewer's values, so one with both markers has leaked.
      for (const request of requests)
        expect(VIEWERS.filter((viewer) => secrets[viewer].test(request))).toHaveLength(1);
      expect(requests.length >= 10).toBe(planner === "model");

      requests.length = 0;
      expect((await everything(agent)) + requests.join()).not.toMatch(/aardvark|barnacle|197[12]/i);
    },
  );
});

describe("a viewer", () => {
  const agent = new SemanticAgent(data, { views, llm: false });
  const count = async (conversation) => (await conversation.query({ measures: ["count"] })).value;

  test("is copied, and passes to further conversations unless they name one", async () => {
    const viewer = { groups: ["ada"] };
    const ada = agent.conversation({ viewer });
    viewer.groups.push("ben");
    const further = [
      ada.conversation(),
      ada.conversation({}),
      ada.conversation({ viewer: undefined }),
      ada.conversation({ viewer: null }),
    ];
    expect(await Promise.all([ada, ...further].map(count))).toEqual([1200, 1200, 1200, 0, 0]);
  });

  test.each([
    [{ viewer: "ada" }],
    [{ viewer: { group: "ada" } }],
    [{ email: "ada" }],
    [{ viewer: { groups: [1] } }],
  ])("in %j is refused", (options) =>
    expectFault(() => agent.conversation(options), "invalid_schema", "conversation"),
  );
});
