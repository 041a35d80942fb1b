import { expect, test } from "vitest";
import { cli } from "./run.js";

const files = { "sales.csv": "day,amount\n03/04/2024,1\n05/04/2024,2\n" };
const data = ["--data", "sales.csv"];

test("the printed schema can be edited and passed back", async () => {
  const schema = JSON.parse((await cli(["schema", ...data], files)).stdout);
  schema[0].measures.push({ name: "takings", type: "sum", sql: "amount * 10" });
  const edited = { ...files, "schema.json": JSON.stringify(schema) };
  const { stdout } = await cli(["ask", "takings", ...data, "--schema", "schema.json"], edited);
  expect(stdout).toMatch(/^30\n/);
});

test.each([
  [{}, "schema.json: It cannot be read"],
  [{ "schema.json": "[{" }, "schema.json: It is not valid JSON"],
  [{ "schema.json": '[{"name":"sale"}]' }, 'Did you mean "sales"?'],
])("a faulty schema file is named: %j", async (more, words) => {
  const { code, stderr } = await cli(["schema", ...data, "--schema", "schema.json"], {
    ...files,
    ...more,
  });
  expect([code, stderr]).toEqual([1, expect.stringContaining(words)]);
});

test("--date-order settles what the values leave open", async () => {
  const { stdout } = await cli(
    ["ask", "sum of amount by month", ...data, "--date-order", "dmy"],
    files,
  );
  expect(stdout).toMatch(/2024-04(-01)? +3\n/);
});
