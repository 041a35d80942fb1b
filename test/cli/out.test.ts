import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliIn, folderOf } from "./run.js";

const files = {
  "t.csv": "city,amount\nOslo,8\nRome,2\n",
  "q.json": '{"type": "bar", "dimensions": ["city"], "measures": ["sum_amount"]}',
};

test.each([
  ["a.svg", /<svg.*Oslo/s],
  ["a.PNG", /^.PNG/],
  ["a.html", /<html.*Oslo/s],
  ["a.csv", /^city,sum_amount\nOslo,8\n/],
  ["a.json", /^\{.*"sum_amount": 8/s],
])("--out writes %s", async (name, content) => {
  const folder = folderOf(files);
  const run = await cliIn(folder, ["query", "q.json", "-d", "t.csv", "--out", name]);
  expect([run.code, run.stderr]).toEqual([0, `Wrote ${name}\n`]);
  expect(readFileSync(join(folder, name), "latin1")).toMatch(content);
});

test.each([
  ["a.pdf", "absent.csv", "must end in"],
  ["absent/a.csv", "absent.csv", "no folder"],
  ["./t.csv", "t.csv", "input files"],
  ["t.csv", ".", "input files"],
  ["link.csv", "t.csv", "input files"],
  ["q.json", "t.csv", "input files"],
])("--out %s is refused before --data %s is read", async (out, data, words) => {
  const folder = folderOf(files);
  symlinkSync("t.csv", join(folder, "link.csv"));
  const run = await cliIn(folder, ["query", "q.json", "-d", data, "--out", out]);
  expect(run).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(join(folder, name), "utf8")).toBe(text);
});

test.each([
  ["sum of amount", 1, /^10\n/],
  ["amount by zodiac", 3, /^$/],
])("%j has no picture, and leaves no file", async (question, code, shown) => {
  const folder = folderOf(files);
  const run = await cliIn(folder, ["ask", question, "-d", "t.csv", "--out", "a.svg"]);
  expect([run.code, run.stdout]).toEqual([code, expect.stringMatching(shown)]);
  expect(readdirSync(folder)).not.toContain("a.svg");
});
