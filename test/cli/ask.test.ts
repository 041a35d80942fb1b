import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { mockModel } from "./mock-model.js";
import { cli, folderOf, inRepository } from "./run.js";

const SHOP = inRepository("examples/shop");
const ask = (question: string, csv: string, more = {}) =>
  cli(["ask", question, "--data", "sales.csv"], { "sales.csv": csv, ...more });
const rowsOf = (stdout: string) => stdout.split("\n\n")[0]?.split("\n").slice(2) ?? [];
const cellsOf = (stdout: string) => rowsOf(stdout).map((line) => line.trim().split(/ {2,}/));

describe("an answer", () => {
  test("is an aligned table, then how it was read", async () => {
    const { code, stdout, stderr } = await cli(["ask", "sum of total by country", "--data", SHOP]);
    expect([code, stderr]).toEqual([0, ""]);
    expect(cellsOf(stdout)).toEqual([
      ["France", "2,795.10"],
      ["Germany", "2,441.27"],
      ["Netherlands", "2,265.05"],
      ["United Kingdom", "1,535.86"],
      ["Spain", "773.21"],
      ["(missing)", "459.42"],
    ]);
    expect(new Set(rowsOf(stdout).map((line) => line.length)).size).toBe(1);
    expect(stdout).toMatch(/\n\nRead as: .*total.*country/i);
  });

  test.each([
    ["1000\n2001\n1", "1,000.67"],
    ["0.001\n0.002", "0.0015"],
    ["0.00000012", "1.20e-7"],
  ])("of one number stands alone and is readable: %j", async (amounts, shown) => {
    const { stdout } = await ask("average amount", `amount\n${amounts}\n`);
    expect(stdout.split("\n").slice(0, 2)).toEqual([shown, ""]);
  });

  test("joins the files of a repeated --data", async () => {
    const flags = ["orders", "customers"].flatMap((name) => ["--data", `${SHOP}/${name}.csv`]);
    const { stdout } = await cli(["ask", "sum of total by country", ...flags]);
    expect(cellsOf(stdout)[0]).toEqual(["France", "2,795.10"]);
  });

  test("leaves a year without a thousands mark", async () => {
    const { stdout } = await ask("sum of amount by season", "season,amount\n2024,2024\n");
    expect(cellsOf(stdout)).toEqual([["2024", "2,024"]]);
  });

  test("aligns wide characters", async () => {
    const { stdout } = await ask("sum of amount by city", "city,amount\n東京,2\nOslo,1\n");
    const [tokyo, oslo] = rowsOf(stdout);
    expect(tokyo?.replace("東京", "Oslo").replace("2", "1")).toBe(oslo);
  });

  test("spells out control characters", async () => {
    const csv = 'city,amount\n"\u001b[31mOslo\nRome\u202e",1\n';
    const { stdout } = await ask("sum of amount by city", csv);
    expect(cellsOf(stdout)).toEqual([["\\u001b[31mOslo\\nRome\\u202e", "1"]]);
  });

  test("ends with the notes", async () => {
    const { stdout } = await ask("sum of amount", `amount\n${"1\n".repeat(40)}lots\n`);
    expect(stdout).toMatch(/^40\n\nRead as: .*\nNote: .*lots/);
  });

  test("stops quietly when its reader has had enough", async () => {
    const args = [inRepository("dist/cli.js"), "ask", "sum of total by country", "--data", SHOP];
    const child = spawn(process.execPath, args, { cwd: folderOf({}) });
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect([code, stderr]).toEqual([0, ""]);
  });
});

describe("with a model named in .env", () => {
  async function envFor(reply: object): Promise<Record<string, string>> {
    const { url } = await mockModel(reply);
    return { ".env": `OPENAI_BASE_URL=${url}\nOPENAI_MODEL=mock\n` };
  }

  test("the model's query is run", async () => {
    const env = await envFor({ measures: ["sales.max_amount"] });
    const { code, stdout } = await ask("How good did it get?", "amount\n3\n8\n", env);
    expect([code, stdout.split("\n")[0]]).toEqual([0, "8"]);
  });

  test("a clarification lists its options", async () => {
    const env = await envFor({ type: "clarification", question: "How?", options: ["sum", "max"] });
    const run = await ask("Which is best?", "amount\n3\n", env);
    expect(run).toEqual({ code: 3, stdout: "", stderr: "How?\n  - sum\n  - max\n" });
  });
});

test("a declined question says why, and exits with 3", async () => {
  const { code, stdout, stderr } = await ask("sum of amount by zodiac", "amount\n1\n");
  expect([code, stdout]).toEqual([3, ""]);
  expect(stderr).toContain("zodiac");
});

test("bad data is a plain message, and exits with 1", async () => {
  const { code, stdout, stderr } = await ask("sum of a", "a,b\n1,2\n1,2,3\n4,5\n");
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^error: .*sales\.csv.*line 3.*\n$/);
});

test("a missing file is named, with its control characters spelled out", async () => {
  const { code, stderr } = await cli(["ask", "count", "--data", "no\u001bwhere.csv"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^error: .*no\\u001bwhere\.csv.*\n$/);
});
