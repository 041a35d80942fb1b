/**
 * A client that answers one question's requests from replies that were written elsewhere. The first
 * request that has none is kept as `unanswered`, and ends the question through `signal`.
 */
export function replay(replies) {
  const waiting = [...replies];
  const controller = new AbortController();
  const state = { signal: controller.signal, unanswered: undefined };
  async function create(request) {
    const content = waiting.shift();
    if (content !== undefined)
      return { choices: [{ finish_reason: "stop", message: { content } }] };
    state.unanswered = request;
    controller.abort();
    throw controller.signal.reason;
  }
  return Object.assign(state, { client: { chat: { completions: { create } } } });
}
