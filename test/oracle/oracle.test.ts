// Compares the real pipeline with a naive evaluator of the same rules, on random cases.
// For a longer run: ORACLE_CASES=20000 ORACLE_SEED=7 npx vitest run test/oracle
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { engines } from "../support/engines.js";
import { agentFor, compareAnswers } from "./compare.js";
import { QUERIES_PER_TRIAL, trials } from "./generator/trials.js";
import { describeSmallest } from "./shrink.js";

const CASES = Number(process.env.ORACLE_CASES ?? 300);
const SEED = Number(process.env.ORACLE_SEED ?? 1);

describe.each(engines)("on $name", (engine) => {
  const timeout = 60_000 + CASES * 500;

  test(`${CASES} random queries give the naive evaluator's rows`, { timeout }, async () => {
    let withRows = 0;
    const agreement = fc.asyncProperty(trials, async ({ data, queries }) => {
      const agent = await agentFor(engine, data);
      for (const query of queries) {
        const { agree, expected } = await compareAnswers(agent, data, query);
        if (!agree) throw new Error(await describeSmallest(engine, { data, query }));
        if (Array.isArray(expected) && expected.length > 0) withRows++;
      }
    });
    const numRuns = Math.ceil(CASES / QUERIES_PER_TRIAL);
    const run = await fc.check(agreement, { seed: SEED, numRuns, endOnFailure: true });
    if (run.failed) throw run.errorInstance;
    // Agreeing on errors and empty results would prove little.
    expect(withRows / CASES).toBeGreaterThan(0.5);
  });
});
