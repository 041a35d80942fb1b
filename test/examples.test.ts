// The expected values come from running plain SQL over the same CSV files in SQLite.
import { parse, View } from "vega";
import { compile } from "vega-lite";
import { expect, test } from "vitest";
import { runScript } from "./cli/run.js";

async function outputOf(example: string): Promise<string> {
  const { code, stdout, stderr } = await runScript(`examples/${example}`);
  expect([code, stderr]).toEqual([0, ""]);
  return stdout;
}

/** The cells that `console.table` printed, without its index and quotes. */
function tableIn(output: string): string[][] {
  const rows = output.split("\n").filter((line) => /^│ +\d/.test(line));
  return rows.map((row) => row.replaceAll("'", "").split(/ *│ */).slice(2, -1));
}

test("chat.js answers two questions and declines the third", async () => {
  const [, average = "", top = "", rain] = (await outputOf("chat.js")).split("\n> ");
  expect(Number(average.split("\n")[1])).toBeCloseTo(2795.1 / 23, 8);
  expect(tableIn(top)).toEqual([
    ["Breakfast Tea 250 g", "97"],
    ["Espresso Roast 1 kg", "78"],
    ["Decaf 500 g", "71"],
  ]);
  expect(rain).toMatch(/\(offline\)\n.*rain/);
});

test("query.js finds the most delivered products of 2024", async () => {
  expect(tableIn(await outputOf("query.js"))).toEqual([
    ["Decaf 500 g", "50"],
    ["Breakfast Tea 250 g", "45"],
    ["Gift Box", "41"],
  ]);
});

test("custom-schema.js counts an order once in each category", async () => {
  expect(tableIn(await outputOf("custom-schema.js"))).toEqual([
    ["Coffee", "3116.17", "37"],
    ["Equipment", "2376.5", "38"],
    ["Tea", "1483.47", "42"],
    ["Tableware", "1133.32", "22"],
    ["null", "895.5", "13"],
  ]);
});

test("chart.js prints a spec that Vega draws", async () => {
  const spec = JSON.parse(await outputOf("chart.js"));
  expect(spec.data.values.map((point: { value: number }) => point.value)).toEqual([
    897.3, 727.75, 871.12, 1848.59, 924.12, 1559.92, 1674.3, 1766.81,
  ]);
  const svg = await new View(parse(compile(spec).spec), { renderer: "none" }).toSVG();
  expect(svg).toContain("Order value by quarter");
  expect(svg).toContain("Q1 2023");
});
