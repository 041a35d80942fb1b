import { expect, test } from "vitest";
import { SemanticAgent } from "../../src/index.js";
import { fieldsOf } from "../../src/result/field.js";

test("a bucket that is asked for twice does not make a bucket of its neighbour", async () => {
  const bucket = { dimension: "day", granularity: "month" };
  const result = await new SemanticAgent({ town: ["Ely"], day: ["2024-01-02"] }).query({
    dimensions: ["town"],
    timeDimensions: [bucket, { ...bucket, dateRange: "2024" }],
    measures: ["count"],
  });
  expect(fieldsOf(result).map(({ granularity }) => granularity)).toEqual([
    undefined,
    "month",
    undefined,
  ]);
});
