// A view that adds each day's weather, combined from several readings, to daily sales.
import { SemanticAgent } from "semantic-agent";

const sales = { day: ["2024-07-01", "2024-07-02", "2024-07-03"], cones: [120, 45, 150] };
const weather = {
  at: ["2024-07-01T09:00", "2024-07-01T15:00", "2024-07-02T09:00", "2024-07-02T15:00"],
  celsius: [20, 28, 15, 17],
  rain: [0, 0, 3.5, 2],
};

const views = [
  {
    name: "Trade",
    dataSetName: "sales",
    columns: {
      day: { role: "timestamp" },
      cones: { role: "target" },
      celsius: { aggregation: "mean" },
      rain: { imputation: "zeroes" },
    },
    joins: [{ dataSet: { name: "weather" }, columnOptions: { at: { joinInterval: "Day" } } }],
  },
];

const agent = new SemanticAgent({ sales, weather }, { views });
console.table(await agent.preview("Trade"));

const dry = await agent.query({
  measures: ["avg_cones"],
  filters: [{ member: "rain", operator: "equals", values: [0] }],
});
console.log(`Cones on a dry day: ${dry.value}`);
