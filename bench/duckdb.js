// A grouped query over a large Parquet file, against hand-written SQL. Run with `npm run bench:duckdb`.
import assert from "node:assert/strict";
import { cpus } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { SemanticAgent } from "semantic-agent";
import { duckdb } from "semantic-agent/duckdb";
import { inTempFolder } from "./lib/data.js";
import { checkTargets } from "./lib/harness.js";

const ROWS = Number(process.env.BENCH_ROWS ?? 50_000_000);
const ROUNDS = Number(process.env.BENCH_REPEATS ?? 7);

const SALES = `
  SELECT range AS id, 'Region ' || hash(range) % 20 AS region,
    DATE '2020-01-01' + (hash(range, 1) % 1461)::INTEGER AS day,
    (hash(range, 2) % 100000 / 100)::DECIMAL(9, 2) AS amount,
    hash(range, 3) % 100000 / 1000 AS weight
  FROM range(${ROWS})`;

/** The same question of a decimal column and of a double, whose sum needs its noise taken off. */
const COLUMNS = { decimal: "amount", double: "weight" };
const queryOf = (column) => ({ dimensions: ["region"], measures: [`sum_${column}`, "count"] });
const sqlOf = (column, path) =>
  `SELECT region, SUM(${column}), COUNT(*) FROM ${path} GROUP BY region ORDER BY 2 DESC`;

let heapMb = 0;

async function timed(work) {
  const start = performance.now();
  const result = await work();
  heapMb = Math.max(heapMb, process.memoryUsage().heapTotal / 2 ** 20);
  return { ms: performance.now() - start, result };
}

function assertSame(answer, rows) {
  assert.equal(answer.rows.length, rows.length);
  for (const [i, [region, sum, count]] of rows.entries()) {
    const [ourRegion, ourSum, ourCount] = Object.values(answer.rows[i]);
    assert.deepEqual([ourRegion, ourCount], [region, Number(count)]);
    // The hand-written sum of doubles keeps its noise.
    assert.ok(Math.abs(ourSum / sum - 1) < 1e-11, `${ourSum} is not ${sum}`);
  }
}

/** The best times of both. They take turns, so that other load on the machine slows both alike. */
async function race(ours, theirs) {
  const best = { agentMs: Infinity, sqlMs: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const [answer, plain] = [await timed(ours), await timed(theirs)];
    assertSame(answer.result, plain.result.getRowsJS());
    best.agentMs = Math.min(best.agentMs, Math.round(answer.ms));
    best.sqlMs = Math.min(best.sqlMs, Math.round(plain.ms));
  }
  return best;
}

await inTempFolder(async (folder) => {
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, best of ${ROUNDS}`);
  const path = join(folder, "sales.parquet");
  const quoted = `'${path.replaceAll("'", "''")}'`;
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(`COPY (${SALES}) TO ${quoted}`);

  const first = await timed(async () => {
    const source = await duckdb({ tables: { Sales: path } });
    const agent = new SemanticAgent(source, { llm: false });
    await agent.query(queryOf("amount"));
    return { source, agent };
  });
  console.log(`First answer over ${ROWS} rows, inference included: ${Math.round(first.ms)} ms`);

  const { source, agent } = first.result;
  const times = {};
  for (const [name, column] of Object.entries(COLUMNS)) {
    times[name] = await race(
      () => agent.query(queryOf(column)),
      () => connection.runAndReadAll(sqlOf(column, quoted)),
    );
  }
  await source.close();
  connection.closeSync();
  console.table(times);
  checkTargets([
    ...Object.entries(times).map(([name, { agentMs, sqlMs }]) => [
      `time over hand-written SQL, ${name}`,
      agentMs / sqlMs,
      1.2,
    ]),
    ["Node's heap in MB", heapMb, 200],
  ]);
});
