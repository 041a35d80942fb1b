import { SemanticAgent } from "../../src/index.js";

/** Each engine under test, as a function from frames and options to an agent. */
export const engines = [
  {
    name: "alasql",
    agent: async (frames, options = {}) => new SemanticAgent(frames, { llm: false, ...options }),
  },
];
