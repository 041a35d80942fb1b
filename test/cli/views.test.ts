import { expect, test } from "vitest";
import { cli } from "./run.js";

const files = {
  "deals.csv":
    "rep,team,amount\nnorth@example.com,,400.125\nsouth@example.com,finance,900\nwest@example.com,legal,7\n",
  "views.json": JSON.stringify([
    {
      name: "Mine",
      view: { table: "deals", recipients: ["rep", "team"], incl: "amount", subObj: "deal" },
    },
  ]),
};
const run = (...args) => cli([...args, "--data", "deals.csv", "--views", "views.json"], files);

test("preview shows a viewer's rows, unrounded", async () => {
  const { code, stdout } = await run(
    "preview",
    "Mine",
    "--viewer",
    "north@example.com",
    "--group",
    "legal",
  );
  expect([code, stdout]).toEqual([0, "deal.amount\n-----------\n    400.125\n          7\n"]);
});

test("preview as JSON keeps the nesting", async () => {
  const { stdout } = await run(
    "preview",
    "Mine",
    "--group",
    "finance",
    "--group",
    "legal",
    "--limit",
    "1",
    "--json",
  );
  expect(JSON.parse(stdout)).toEqual([{ deal: { amount: 900 } }]);
});

test("with no viewer there are no rows, and the view's table is out of reach", async () => {
  expect((await run("preview", "Mine")).stdout).toBe("(no rows)\n");
  expect(await run("preview", "deals")).toMatchObject({ code: 1, stdout: "" });
});

test("a question is answered for the viewer", async () => {
  expect((await run("ask", "sum of deal amount", "--group", "finance")).stdout).toMatch(/^900\n/);
});
