import { randomData } from "./data.js";
import { rolled } from "./dice.js";
import { memberMakers } from "./members.js";
import { queryMakers } from "./queries.js";

/** Loading data is the slow part on a database, so each data set is asked this many queries. */
export const QUERIES_PER_TRIAL = 10;

function trial(dice, cycle) {
  const data = randomData(dice, { cycle });
  const members = memberMakers(dice, data);
  // What `Table.*` stands for: a member that every row has.
  for (const table of data.tables) table.everyRow = { name: "*", table: table.name, expression: 1 };
  for (const table of cycle ? [] : data.tables) {
    table.dimensions.push(members.computed(table, true));
    table.measures.push(members.aggregate(table, true), members.aggregate(table, true));
  }
  const { any, acrossCycle } = queryMakers(dice, data, members);
  return { data, queries: Array.from({ length: QUERIES_PER_TRIAL }, cycle ? acrossCycle : any) };
}

export const trials = rolled((dice) => trial(dice, dice.chance(8)));
