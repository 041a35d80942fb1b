// The expected values come from running plain SQL over the same CSV files in SQLite.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { runScript } from "./cli/run.js";

async function outputOf(example: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runScript(`examples/${example}`, args);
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

test("chart.js writes a chart of each quarter's orders", async () => {
  const folder = mkdtempSync(join(tmpdir(), "chart-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "chart.svg");
  expect(await outputOf("chart.js", file)).toBe(`Wrote ${file}\n`);
  const svg = readFileSync(file, "utf8");
  const dots = svg.matchAll(/: ([\d,.]+)" role="graphics-symbol" aria-roledescription="point"/g);
  expect([...dots].map(([, amount = ""]) => Number(amount.replace(",", "")))).toEqual([
    897.3, 727.75, 871.12, 1848.59, 924.12, 1559.92, 1674.3, 1766.81,
  ]);
  expect(svg).toContain("Order value by quarter");
  expect(svg).toContain("Q1 2023");
});

test("view-join.js averages the days with no rain, or no reading", async () => {
  expect(await outputOf("view-join.js")).toContain("Cones on a dry day: 135");
});

test("view-recipients.js gives each viewer their own total", async () => {
  expect((await outputOf("view-recipients.js")).match(/\w+$/gm)).toEqual(["650", "1300", "null"]);
});
