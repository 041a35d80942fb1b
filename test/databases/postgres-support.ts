import { onTestFinished } from "vitest";
import { postgres } from "../../src/engines/postgres/index.js";
import { SemanticAgent } from "../../src/index.js";
import { newSchema, pool } from "../support/postgres.js";

/** A source that is closed after the test. */
export async function source(options, through = pool) {
  const opened = await postgres(through, options);
  onTestFinished(() => opened.close());
  return opened;
}

/** An agent over a new schema that `sql` fills. */
export async function agentOver(sql, options = {}) {
  return new SemanticAgent(await source({ schema: await newSchema(sql) }), {
    llm: false,
    ...options,
  });
}
