// Seeded data, so that every run measures the same work.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const REGIONS = ["North", "South", "East", "West", "Centre"];
const DAY = 86_400_000;
const ROWS_PER_WRITE = 10_000;

/** A function that gives whole numbers below its argument, the same ones for the same seed. */
export function dice(seed) {
  let state = seed;
  return (sides) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * sides);
  };
}

/** Sales with 8 columns: two keys, a date, two texts, two numbers and a boolean. */
export function* sales(count) {
  const roll = dice(1);
  const days = Array.from({ length: 1461 }, (_, day) =>
    new Date(Date.UTC(2021, 0, 1) + day * DAY).toISOString().slice(0, 10),
  );
  for (let id = 1; id <= count; id++) {
    yield {
      sale_id: id,
      customer_id: 1 + roll(50_000),
      day: days[roll(days.length)],
      region: REGIONS[roll(REGIONS.length)],
      product: `Product ${roll(2000)}`,
      quantity: 1 + roll(20),
      amount: roll(100_000) / 100,
      returned: roll(10) === 0,
    };
  }
}

/** Writes rows whose cells need no quotes as a CSV file. */
export function writeCsv(path, rows) {
  let lines;
  writeFileSync(path, "");
  for (const row of rows) {
    lines ??= [`${Object.keys(row).join()}\n`];
    if (lines.push(`${Object.values(row).join()}\n`) < ROWS_PER_WRITE) continue;
    appendFileSync(path, lines.splice(0).join(""));
  }
  appendFileSync(path, lines?.join("") ?? "");
}

/** Named frames, each of which but the first refers to an earlier one. */
export function linkedTables(count, rowCount) {
  const roll = dice(2);
  const nameOf = (at) => `${"bcdfghklmn"[at % 10]}a${"prstvwzbdg"[Math.floor(at / 10) % 10]}on`;
  const tables = Array.from({ length: count }, (_, at) => {
    const parent = at > 0 && `${nameOf(roll(at))}_id`;
    const rows = [...sales(rowCount)].map(({ sale_id, customer_id: _key, ...rest }) => ({
      id: sale_id,
      ...(parent && { [parent]: 1 + roll(rowCount) }),
      ...rest,
    }));
    return [nameOf(at), rows];
  });
  return Object.fromEntries(tables);
}

/** Runs `work` with a temporary folder, and removes it afterwards. */
export async function inTempFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "semantic-agent-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
