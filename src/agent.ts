import type { Planner } from "./chat/planner.js";
import { once } from "./common/async.js";
import type { Frames } from "./data/frames.js";
import type { DataSource } from "./engines/engine.js";
import { configuredLlm } from "./llm/options.js";
import { Conversation } from "./session/conversation.js";
import { openData } from "./session/open.js";
import type { AgentOptions } from "./session/options.js";
import { readOptions } from "./session/settings.js";

/**
 * Answers questions about some tables. The agent is itself a conversation, and can start others.
 *
 * @example
 * const agent = new SemanticAgent({ Orders: orders });
 * await agent.chat("Sum of total by country");
 * await agent.query({ measures: ["Orders.count"] });
 */
export class SemanticAgent extends Conversation {
  constructor(data: Frames | DataSource, options: AgentOptions = {}) {
    const settings = readOptions(options);
    const llm = configuredLlm(settings.llm);
    const workspace = once(openData(data, settings));
    // Each planner is loaded on first use, so that importing the package stays quick.
    const planner = once(async (): Promise<Planner> => {
      if (!llm) return new (await import("./offline/offline-planner.js")).OfflinePlanner();
      const { ModelPlanner } = await import("./llm/model-planner.js");
      return new ModelPlanner({ ...settings, llm, examples: (await workspace()).catalog.examples });
    });
    super({ settings, workspace, planner });
  }
}
