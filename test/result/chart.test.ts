import { afterEach, describe, expect, test, vi } from "vitest";
import type { Granularity } from "../../src/common/calendar.js";
import { bucket, dimension, draw, measure, show } from "./support.js";

const [city, kind] = [dimension("City"), dimension("Kind")];
const [sales, cost] = [measure("Sales"), measure("Cost")];
const share = measure("Share", { format: "percent" });

/** Rows from lists of cells, a list for each column. */
const zip = <T>(...columns: T[][]) =>
  (columns[0] ?? []).map((_, i) => columns.map((column) => column[i] ?? null));
type Cell = string | number | null;
const rows = zip<Cell>;

afterEach(() => vi.unstubAllEnvs());

describe("bars", () => {
  const three = rows(["Rome", "Oslo", null], [2, 8, 4]);

  test("keep the order of the rows, and label the missing group", async () => {
    const chart = await draw(show("bar", [city, sales], three));
    expect(chart.title).toBe("Sales by City");
    expect(chart.axisTitles).toEqual(["City", "Sales"]);
    expect(chart.axisLabels[0]).toEqual(["Rome", "Oslo", "(missing)"]);
    expect(chart.marks("rect").map((bar) => bar.height)).toEqual([85, 340, 170]);
  });

  test("take their titles from the options", async () => {
    const options = { title: "T", xLabel: "X", yLabel: "Y", legend: "L" };
    const cells = [["Oslo", 1, 2]];
    const chart = await draw(show("bar", [city, sales, cost], cells, options));
    expect([chart.title, ...chart.axisTitles, ...chart.legendTitles]).toEqual(["T", "X", "Y", "L"]);
    const bare = await draw(show("bar", [city, sales, cost], cells, { legend: false }));
    expect(bare.legend).toEqual([]);
  });

  test("lie flat when labels are long", async () => {
    const names = ["Villingen-Schwenningen", "Bath"];
    const chart = await draw(show("bar", [city, sales], rows(names, [2, 1])));
    expect(chart.axisLabels[1]).toEqual(names);
  });

  test("keep the place of a group with no value", async () => {
    const chart = await draw(show("bar", [city, sales], rows(["Rome", "Oslo"], [1, null])));
    expect(chart.axisLabels[0]).toEqual(["Rome", "Oslo"]);
    expect(chart.marks("rect").filter((bar) => bar.height > 0)).toHaveLength(1);
  });

  test("of a listing keep twins apart", async () => {
    const cells = rows(["Mug", "Mug", "Mug (2)"], [8, 4, 2]);
    const chart = await draw(show("bar", [dimension("Name"), dimension("Price", "number")], cells));
    expect(chart.axisLabels[0]).toEqual(["Mug", "Mug (2)", "Mug (2) (2)"]);
    expect(chart.marks("rect").map((bar) => bar.height)).toEqual([340, 170, 85]);
  });

  test("of a listing take a leading number as part of the name", async () => {
    const fields = [dimension("Id", "number"), dimension("Name"), dimension("Price", "number")];
    const chart = await draw(show("bar", fields, rows([1001, 1002], ["Mug", "Pan"], [8, 4])));
    expect(chart.axisLabels[0]).toEqual(["1001, Mug", "1002, Pan"]);
  });

  test("stand side by side for a second dimension", async () => {
    const cells = rows(["Rome", "Rome", "Oslo"], ["web", "shop", "web"], [8, 4, 2]);
    const chart = await draw(show("bar", [city, kind, sales], cells));
    expect(chart.legend).toEqual(["web", "shop"]);
    expect(new Set(chart.marks("rect").map((bar) => bar.x)).size).toBe(3);
    expect(chart.marks("rect").map((bar) => bar.y + bar.height)).toEqual([340, 340, 340]);
  });

  test("show several measures as series or, with no dimension, as the bars", async () => {
    const grouped = await draw(show("bar", [city, sales, cost], [["Oslo", 2, 1]]));
    expect(grouped.legend).toEqual(["Sales", "Cost"]);
    const alone = await draw(show("bar", [sales, cost], [[2, 1]]));
    expect([alone.axisLabels[0], alone.legend]).toEqual([["Sales", "Cost"], []]);
  });

  test("show shares as percentages, and counts with whole ticks", async () => {
    const shares = await draw(show("bar", [city, share], [["Oslo", 0.5]]));
    expect(shares.axisLabels[1]).toContain("50%");
    const counts = await draw(show("bar", [city, sales], [["Oslo", 2]]));
    expect(counts.axisLabels[1]).toEqual(["0", "1", "2"]);
  });

  test("abbreviate millions and billions, and end on a tick", async () => {
    const chart = await draw(show("bar", [city, sales], [["Oslo", 2.8e9]]));
    expect(chart.axisLabels[1]).toEqual(["0", "500M", "1B", "1.5B", "2B", "2.5B", "3B"]);
  });

  test("wrap a long title", async () => {
    const title = "word ".repeat(20).trim();
    const chart = await draw(show("bar", [city, sales], three, { title }));
    expect(chart.title).toEqual([title.slice(0, 69), title.slice(70)]);
  });

  test("stay a bounded size however many there are", async () => {
    const cells = Array.from({ length: 3000 }, (_, i) => [`City ${i}`, i + 1]);
    const chart = await draw(show("bar", [city, sales], cells));
    expect(chart.marks("rect")).toHaveLength(3000);
    expect(chart.spec.height).toBeLessThanOrEqual(1600);
  });
});

describe("lines", () => {
  // biome-ignore format: a case a line reads as a table
  const buckets: [Granularity, string[], string[]][] = [
    ["year", ["2023-01-01", "2024-01-01"], ["2023", "2024"]],
    ["quarter", ["2023-10-01", "2024-01-01"], ["Q4 2023", "Q1 2024"]],
    ["month", ["2023-12-01", "2024-02-01"], ["Dec 2023", "Jan 2024", "Feb 2024"]],
    ["week", ["2024-01-01", "2024-01-08"], ["Jan 1, 2024", "Jan 8, 2024"]],
    ["day", ["2024-02-29", "2024-03-01"], ["Feb 29, 2024", "Mar 1, 2024"]],
    ["hour", ["2024-03-10T02:00:00", "2024-03-10T03:00:00"], ["Mar 10 02:00", "Mar 10 03:00"]],
  ];

  describe.each(["America/Los_Angeles", "Pacific/Auckland"])("seen from %s", (zone) => {
    test.each(buckets)("show each %s's own date", async (unit, dates, labels) => {
      vi.stubEnv("TZ", zone);
      const time = bucket("Placed", unit, unit === "hour" ? "datetime" : "date");
      const chart = await draw(show("line", [time, sales], rows(dates, [1, 2])));
      expect(chart.axisLabels[0]).toEqual(labels);
    });
  });

  test("run along the bucket, one for each value of a dimension", async () => {
    const dates = ["2024-01-01", "2024-01-01", "2024-02-01"];
    const cells = rows(["Rome", null, "Rome"], dates, [1, 2, 3]);
    const chart = await draw(show("line", [city, bucket("Placed", "month"), sales], cells));
    expect(chart.legend).toEqual(["Rome", "(missing)"]);
    expect(chart.marks("symbol")[0]?.tooltip).toBe("City: Rome; Placed: Jan 2024; Sales: 1");
  });

  test("show years as whole numbers", async () => {
    const cells = rows([2019, 2020, 2021], [1, 9, 5]);
    const chart = await draw(show("line", [dimension("Year", "number"), sales], cells));
    expect(chart.axisLabels[0]).toEqual(["2019", "2020", "2021"]);
  });

  test("join text in the order of the rows", async () => {
    const chart = await draw(show("line", [kind, sales], rows(["Mon", "Tue", "Fri"], [1, 2, 3])));
    expect(chart.axisLabels[0]).toEqual(["Mon", "Tue", "Fri"]);
  });

  test("say that rows with no date are left out", async () => {
    const cells = rows(["2024-01-01", null], [1, 2]);
    const shown = show("line", [bucket("Placed", "month"), sales], cells);
    expect(shown.notes.map((note) => note.code)).toEqual(["rows_not_drawn"]);
    expect((await draw(shown)).marks("symbol")).toHaveLength(1);
  });
});

describe("pies", () => {
  test("have a slice for each row, in order", async () => {
    const chart = await draw(show("pie", [city, sales], rows(["Rome", null], [1, 3])));
    expect(chart.legend).toEqual(["Rome: 25%", "(missing): 75%"]);
    const ends = chart.marks("arc").map((arc) => Math.max(arc.startAngle, arc.endAngle) / Math.PI);
    expect(ends).toEqual([0.5, 2]);
  });

  test("show shares as they are", async () => {
    const chart = await draw(show("pie", [city, share], rows(["Rome", "Oslo"], [0.3, 0.1])));
    expect(chart.legend).toEqual(["Rome: 30%", "Oslo: 10%"]);
  });

  test("keep the percentage of a slice with a long name", async () => {
    const chart = await draw(show("pie", [city, sales], [["x".repeat(90), 1]]));
    expect(chart.svg).toContain("x…: 100%</text>");
  });

  test("gather the smallest of many slices", async () => {
    const cells = Array.from({ length: 15 }, (_, i) => [`City ${i + 1}`, i + 1]);
    const shown = show("pie", [city, sales], cells);
    expect(shown.notes.map((note) => note.code)).toEqual(["slices_gathered"]);
    const { legend } = await draw(shown);
    expect(legend).toHaveLength(10);
    expect([legend[0], legend[9]]).toEqual(["City 7: 5.83%", "Other (6): 17.5%"]);
  });
});

describe.each([
  ["bar", "rect"],
  ["pie", "arc"],
  ["line", "symbol"],
] as const)("users' text in a %s", (type, mark) => {
  const odd = ["a.b", "x[0]", `it's "so"\\`, '\\" + CANARY() + "', "<b>&", "__proto__", "toString"];

  test.each(odd)("stays text: %s", async (text) => {
    const fields = [dimension(text), dimension(`${text} 2`), measure(`${text} 3`)];
    const cells = rows([text, text, "z"], [text, "z", text], [1, 2, 3]);
    for (const options of [{}, { title: text, xLabel: text, yLabel: text, legend: text }]) {
      const chart = await draw(show(type, fields, cells, options));
      expect(chart.marks(mark)).toHaveLength(3);
      expect(chart.title).toContain(text);
      expect(chart.svg).not.toContain("<b>");
      const expressions = JSON.stringify(chart.spec).match(/"(signal|expr|test)":"(\\.|[^"])*"/g);
      expect(expressions?.join()).not.toContain(JSON.stringify(text).slice(1, -1));
      expect(expressions?.join()).not.toContain("CANARY");
    }
  });

  test("loses its control characters", async () => {
    const chart = await draw(show(type, [dimension("a\u0000b"), sales], [["c\u001bd", 1]]));
    expect(chart.svg).not.toMatch(/\p{Cc}/u);
  });
});
