import { expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { History } from "../../src/session/history.js";
import { library } from "../support/library.js";
import { cells, expectFault, libraryAgent, where } from "../support/queries.js";

test("a result is plain JSON, and its query runs again", async () => {
  const agent = libraryAgent();
  const result = await agent.query({
    type: "bar",
    dimensions: ["genre"],
    measures: ["lent"],
    filters: [where("state", "in", "back", "late")],
  });
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  expect(await agent.query(JSON.stringify(result.query))).toEqual(result);
  expect(await agent.compile(result.query)).toEqual({
    sql: result.sql,
    params: [["back", "late"]],
  });
});

test("the inferred schema can be passed back", async () => {
  const agent = new SemanticAgent(library, { llm: false });
  const schema = await agent.schema();
  const query = { dimensions: ["genre"], measures: ["sum_fee"] };
  expect(cells(await new SemanticAgent(library, { schema }).query(query))).toEqual([
    ["craft", 0.3],
    ["sea", 0.3],
  ]);
  schema.length = 0;
  expect(await agent.schema()).toHaveLength(4);
});

test("a made-up table name is ignored only for unnamed frames", async () => {
  const query = { measures: ["Stock.sum_price"] };
  expect((await new SemanticAgent(library.Books).query(query)).value).toBe(100);
  await expectFault(
    () => new SemanticAgent({ Books: library.Books }).query(query),
    "invalid_query",
    "Books.sum_price",
  );
});

test("frames are read at once, and never changed", async () => {
  const rows = [Object.freeze({ n: 1 })];
  const agent = new SemanticAgent(rows);
  rows.push({ n: 2 });
  expect((await agent.query({ measures: ["sum_n"] })).value).toBe(1);
});

test("maxRows cuts rows off and says so, but not those of a filter's query", async () => {
  const filters = [{ member: "Loans.id", operator: "in", query: { dimensions: ["Loans.id"] } }];
  const agent = libraryAgent({ maxRows: 2 });
  expect(await agent.query({ dimensions: ["name"] })).toMatchObject({
    truncated: true,
    rows: { length: 2 },
    notes: [{ code: "truncated" }],
  });
  expect(await agent.query({ dimensions: ["genre"] })).toMatchObject({ truncated: false });
  expect((await agent.query({ measures: ["Loans.count"], filters })).value).toBe(7);
});

test("relative dates follow now, in the agent's zone", async () => {
  let now = new Date("2024-02-01T03:00:00Z");
  const agent = libraryAgent({ now: () => now, timezone: "America/Denver" });
  const today = async () =>
    (await agent.query({ measures: ["lent"], filters: [where("out", "equals", "today")] })).value;
  expect(await today()).toBe(14);
  now = new Date("2024-02-10T12:00:00Z");
  expect(await today()).toBe(30);
});

test("preview gives the first rows", async () => {
  expect(await libraryAgent().preview("fines", { limit: 1 })).toEqual([
    { loan_id: 3, kind: "late", fee: 0.1 },
  ]);
  await expectFault(() => libraryAgent().preview("Fine"), "invalid_query", '"Fines"');
});

test("an aborted signal rejects with its reason", async () => {
  const signal = AbortSignal.abort(new Error("enough"));
  await expect(libraryAgent().query({ measures: ["lent"] }, { signal })).rejects.toThrow("enough");
});

test.each([
  [{ timezone: "Mars/Base" }, "options.timezone"],
  [{ maxrows: 5 }, 'Did you mean "maxRows"'],
  [{ maxRows: 0 }, "options.maxRows"],
  [{ now: new Date(Number.NaN) }, "options.now"],
  [{ now: () => "today" }, "options.now"],
  [{ llm: { timeout: 5 } }, "timeoutMs"],
  [
    { examples: [{ question: "?", query: { measures: ["lost"] } }] },
    "examples[0].query.measures[0]",
  ],
])("the option %j is refused", (options, words) =>
  expectFault(() => libraryAgent(options).schema(), "invalid_schema", words),
);

test("a history keeps the last turns in the order asked, and none from before it was cleared", () => {
  const history = new History(2);
  const [first, second, third, fourth] = [1, 2, 3, 4].map(() => history.begin());
  third.record({ question: "3" });
  first.record({ question: "1" });
  second.record({ question: "2" });
  expect(history.begin().turns).toEqual([{ question: "2" }, { question: "3" }]);
  history.clear();
  fourth.record({ question: "4" });
  expect(history.begin().turns).toEqual([]);
});
