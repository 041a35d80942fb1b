import { expect, test } from "vitest";
import { libraryAgent, where } from "../support/queries.js";

const agent = libraryAgent({ now: new Date("2024-03-05T00:00:00Z") });

test.each([
  [
    { measures: ["lent"], timeDimensions: [{ dimension: "out", dateRange: "last month" }] },
    "In Loans, lent, where out is from 2024-02-01 to 2024-02-29. Lent is the sum of days.",
  ],
  [
    {
      measures: ["Loans.count"],
      dimensions: ["genre"],
      filters: [where("state", "notEquals", "lost")],
      limit: 3,
    },
    'The number of rows in Loans by genre (Books), where state (Loans) is not "lost" (or is missing), ' +
      "sorted by the number of rows in Loans (highest first), taking the first 3. Loans is joined to Books.",
  ],
  [
    {
      dimensions: ["state"],
      ungrouped: true,
      filters: [
        {
          or: [
            where("out", "lte", "2024-01"),
            { member: "days", operator: "gt", query: { measures: ["typical"] } },
          ],
        },
      ],
    },
    "In Loans, the state of each record, where out is on or before 2024-01-31 or days is more than [typical]. Typical is the average days.",
  ],
  [
    {
      define: {
        dimensions: [{ name: "band", sql: "CASE WHEN days > 10 THEN 'long' ELSE 'short' END" }],
        measures: [
          {
            name: "late",
            type: "sum",
            sql: "days * 2",
            filters: [where("state", "equals", "late")],
          },
          { name: "part", type: "share", sql: "late", within: ["band"] },
        ],
      },
      dimensions: ["band"],
      filters: [where("part", "gte", 0.5)],
    },
    "In Loans, each different band, keeping the groups where part is at least 0.5. " +
      'Band is "long" if days is more than 10, otherwise "short". ' +
      "Part is late as a share of its value over all rows with the same band. " +
      'Late is the sum of (days × 2), counting only rows where state is "late".',
  ],
  [
    { measures: ["worth"], dimensions: ["town"], order: { town: "asc" } },
    "Worth (Books) by town (Readers), sorted by town (Readers) (A to Z). Worth (Books) is the sum of price (Books). " +
      "Books is joined to Readers through Loans, where a row of Books may meet many. Each row still counts once in a group.",
  ],
])("explanation %#", async (query, explanation) => {
  expect((await agent.query(query)).explanation).toBe(explanation);
});

test("the query comes back with full names inside define too", async () => {
  const measures = [
    { name: "m", type: "rank", sql: "lent", within: ["state"], filters: [where("days", "gt", 1)] },
  ];
  const { query } = await agent.query({
    define: { measures },
    dimensions: ["state"],
    measures: ["m"],
  });
  expect(query.define.measures[0]).toMatchObject({
    within: ["Loans.state"],
    filters: [{ member: "Loans.days" }],
  });
});
