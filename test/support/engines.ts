import { afterEach } from "vitest";
import { duckdb } from "../../src/engines/duckdb/index.js";
import { SemanticAgent } from "../../src/index.js";

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((source) => source.close())));

/** An engine whose `open` puts frames into a database, and gives the source for them. */
function database(name, open) {
  async function agent(frames, options = {}) {
    const source = await open(frames);
    opened.push(source);
    return new SemanticAgent(source, { llm: false, ...options });
  }
  return { name, agent };
}

const ALL = [
  {
    name: "alasql",
    agent: async (frames, options = {}) => new SemanticAgent(frames, { llm: false, ...options }),
  },
  database("duckdb", (tables) => duckdb({ tables })),
  database("postgres", async (frames) => (await import("./postgres.js")).postgresOver(frames)),
  database("clickhouse", async (frames) =>
    (await import("./clickhouse.js")).clickhouseOver(frames),
  ),
];

const wanted = (process.env.ENGINES ?? "alasql,duckdb").split(",");

/** Each engine under test, with a function from frames and options to an agent. */
export const engines = ALL.filter(({ name }) => wanted.includes(name));
