// Bundled for a browser, and run in one.
import { SemanticAgent } from "semantic-agent";

const agent = new SemanticAgent({ city: ["Oslo", "Oslo", "Lima"], amount: [2, 3, 4] });
const answers = [agent.query({ measures: ["sum_amount"] }), agent.chat("total amount in Oslo")];
globalThis.answers = Promise.all(answers).then((results) => results.map(({ value }) => value));
