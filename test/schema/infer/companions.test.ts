import { expect, test } from "vitest";
import { SemanticAgent } from "../../../src/index.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

test.each([
  ["staff_pay", 60, 60, ["staff_pay.id = staff_info.badge_id"]],
  ["staff_pay", 60, 61, []],
  ["staff_pay", 12, 12, []],
  ["van_pay", 60, 60, []],
])("%s with %i ids, beside %i badges, has the joins %j", async (name, ids, badges, joins) => {
  const schema = await new SemanticAgent({
    [name]: { id: upTo(ids) },
    staff_info: { badge_id: upTo(badges) },
  }).schema();
  expect(schema.flatMap((table) => table.joins ?? []).map(({ sql }) => sql)).toEqual(joins);
});
