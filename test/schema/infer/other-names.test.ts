import { describe, expect, test } from "vitest";
import { type Frames, joinsOf, upTo } from "./support.js";

const ids = [1, 2, 3];
const refs = [1, 1, 2];
const scattered = [1007, 2310, 4452, 9001];
const ports = { locode: ["NLRTM", "SGSIN", "PECLL", "NOOSL"] };
const calls = ["NLRTM", "SGSIN", "PECLL", "NLRTM"];
const from = (start: number) => upTo(6).map((step) => start + step);
const twice = (values: number[]) => [...values, ...values];

describe("a column that does not name its target outright", () => {
  test.each<[string, Frames, string[]]>([
    [
      "text that another table lists",
      { ports, voyages: { id: upTo(4), origin: calls } },
      ["voyages.origin = ports.locode"],
    ],
    [
      "a second reference in text",
      { ports, voyages: { id: upTo(4), port: calls, next_stop: calls.toReversed() } },
      ["voyages.port = ports_by_port.locode", "voyages.next_stop = ports_by_next_stop.locode"],
    ],
    [
      "a subtype that shares scattered ids",
      { vehicles: { id: scattered }, trucks: { id: scattered.slice(1) } },
      ["trucks.id = vehicles.id"],
    ],
    [
      "ids in a narrow band far from zero",
      { doctors: { id: from(500) }, patients: { id: upTo(12), gp: twice(from(500)) } },
      ["patients.gp = doctors.id"],
    ],
    [
      "the other half of a table named after two",
      { clubs: { id: ids }, pupils: { id: ids }, club_pupils: { club_id: refs, captain: refs } },
      ["club_pupils.club_id = clubs.id", "club_pupils.captain = pupils.id"],
    ],
    [
      "a name that also ends its own table's",
      { auth_group: { id: ids }, user_groups: { id: ids, group_id: refs } },
      ["user_groups.group_id = auth_group.id"],
    ],
    [
      "a role played by the table already referred to",
      { teams: { id: ids }, players: { id: ids }, games: { team_id: refs, winner: refs } },
      ["games.team_id = teams_by_team_id.id", "games.winner = teams_by_winner.id"],
    ],
    [
      "a natural key that does not lead its table",
      {
        crew: { name: ["a", "b", "c", "d"], ssn: scattered, unit_id: [1, 1, 2, 2] },
        shifts: { essn: [1007, 2310, 9001, 9001] },
      },
      ["shifts.essn = crew.ssn"],
    ],
  ])("finds %s", async (_, frames, joins) => {
    expect(await joinsOf(frames)).toEqual(joins);
  });

  test.each<[string, Frames]>([
    ["keys that share an initial", { courses: { cid: ids }, clients: { cid: upTo(5) } }],
    ["ids that count up in both", { vehicles: { id: upTo(30) }, songs: { id: upTo(25) } }],
    ["years among ids", { rooms: { id: from(2000) }, cars: { built: twice(from(2000)) } }],
    [
      "round numbers among round ids",
      { units: { id: [10, 20, 30, 40, 50, 60] }, jobs: { hours: twice([10, 20, 30, 40, 50]) } },
    ],
    [
      "single letters",
      { blocks: { code: ["A", "B", "C", "D"] }, exams: { grade: ["A", "B", "C", "A"] } },
    ],
    ["text that is only partly listed", { ports, voyages: { origin: [...calls, "USNYC"] } }],
  ])("makes no join of %s", async (_, frames) => {
    expect(await joinsOf(frames)).toEqual([]);
  });

  test("does not take a sample of a long run of ids for scattered ones", async () => {
    const id = upTo(1000).map((row) => ((row - 1) * 97) % 1000);
    const frames = { tickets: { id }, depots: { zone_id: [5, 212, 333, 740, 740] } };
    expect(await joinsOf(frames, { sampleRows: 10 })).toEqual([]);
  });
});
