// How long data takes to load, and how much memory. Run with `npm run bench:load`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { SemanticAgent } from "semantic-agent";
import { loadTables } from "semantic-agent/files";
import { inTempFolder, linkedTables, sales, writeCsv } from "./lib/data.js";
import { benchmark, checkTargets } from "./lib/harness.js";

const SMALL = 100_000;
const LARGE = 1_000_000;
const TABLES = 100;
const QUERY = { dimensions: ["region"], measures: ["sum_amount", "count"] };

const cases = {
  parse: (path, count) => () => {
    const { data } = Papa.parse(readFileSync(path, "utf8"), { skipEmptyLines: true });
    assert.equal(data.length - 1, Number(count));
  },
  answer: (path, count) => async () => {
    const { rows } = await new SemanticAgent(await loadTables(path), { llm: false }).query(QUERY);
    const counted = rows.reduce((sum, row) => sum + row.count, 0);
    assert.equal(counted, Number(count));
  },
  infer() {
    const tables = linkedTables(TABLES, 1000);
    return async () => {
      const schema = await new SemanticAgent(tables, { llm: false }).schema();
      assert.equal(schema.flatMap((table) => table.joins ?? []).length, TABLES - 1);
    };
  },
};

await benchmark(cases, (measure) =>
  inTempFolder((folder) => {
    const [smallFile, largeFile] = [SMALL, LARGE].map((count) => {
      const path = join(folder, `sales_${count}.csv`);
      writeCsv(path, sales(count));
      return path;
    });
    const parse = measure("parse", largeFile, LARGE);
    const small = measure("answer", smallFile, SMALL);
    const large = measure("answer", largeFile, LARGE);
    const infer = measure("infer");
    console.table({
      "papaparse alone, 1,000,000 rows": parse,
      "path to first answer, 100,000 rows": small,
      "path to first answer, 1,000,000 rows": large,
      "schema of 100 tables": infer,
    });
    checkTargets([
      ["first answer over the parser's time", large.ms / parse.ms, 3],
      ["time for 10 times the rows", large.ms / small.ms, 10],
      ["memory for 10 times the rows", large.peakMb / small.peakMb, 10],
      ["seconds to infer 100 tables", infer.ms / 1000, 2],
    ]);
  }),
);
