export { SemanticAgent } from "./agent.js";
export type { ChatOutcome, Clarification, Unanswerable, Usage } from "./chat/planner.js";
export type { Granularity } from "./common/calendar.js";
export { type ErrorCode, type Issue, SemanticAgentError } from "./common/errors.js";
export type { Note, Value, ValueType } from "./common/values.js";
export type { Frame, Frames } from "./data/frames.js";
export type { DataSource, Dialect, Statement } from "./engines/engine.js";
export type { ChatEvent, Example, LlmOptions } from "./llm/options.js";
export type { Filter, Query, QueryInput, Schema, SchemaInput } from "./query/types.js";
export type {
  ChartResult,
  NumberResult,
  Result,
  ResultColumn,
  Row,
  TableResult,
} from "./result/types.js";
export type { Conversation } from "./session/conversation.js";
export type { AgentOptions } from "./session/options.js";
export type { View, Viewer } from "./views/types.js";
