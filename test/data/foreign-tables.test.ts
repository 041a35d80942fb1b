import * as arrow from "apache-arrow";
import * as aq from "arquero";
import { expect, test } from "vitest";
import { contents, read } from "./support.js";

const cellsOf = (table: object) =>
  contents(read({ T: table }, { timezone: "Asia/Tokyo" }).tables).T;
const AT = Date.UTC(2024, 2, 31, 2, 10);

test("an Arquero table gives the rows that its filter and order leave", () => {
  const table = aq.table({ k: ["a", "b", "c"], v: [1, 2, 3] });
  const view = table.filter("d => d.v > 1").orderby(aq.desc("v"));
  expect(cellsOf(view)).toEqual({ k: ["c", "b"], v: [3, 2] });
  expect(cellsOf(table.groupby("k"))).toEqual({ k: ["a", "b", "c"], v: [1, 2, 3] });
});

test("an Arrow table keeps the meaning of each type", () => {
  const column = (cell: unknown, type: arrow.DataType) => arrow.vectorFromArray([cell, null], type);
  const minus1999 = new Uint32Array(new BigInt64Array([-1999n, -1n]).buffer);
  const table = new arrow.Table({
    city: column("Évora", new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())),
    big: column(2n ** 53n + 1n, new arrow.Int64()),
    ratio: column(0.1, new arrow.Float32()),
    price: column(minus1999, new arrow.Decimal(2, 10, 128)),
    day: column(new Date("2024-03-31"), new arrow.DateDay()),
    local: column(AT, new arrow.TimestampMicrosecond()),
    instant: column(AT, new arrow.TimestampMillisecond("UTC")),
    opens: column(34_200, new arrow.TimeSecond()),
    buyer: column(
      { seen: AT },
      new arrow.Struct([new arrow.Field("seen", new arrow.TimestampSecond())]),
    ),
    tags: column(["a"], new arrow.List(new arrow.Field("item", new arrow.Utf8()))),
  });
  expect(cellsOf(table)).toEqual({
    city: ["Évora", null],
    big: ["9007199254740993", null],
    ratio: [0.1, null],
    price: [-19.99, null],
    day: ["2024-03-31", null],
    local: ["2024-03-31T02:10:00", null],
    instant: ["2024-03-31T11:10:00", null],
    opens: ["09:30:00", null],
    "buyer.seen": ["2024-03-31T02:10:00", null],
    tags: ['["a"]', null],
  });
});

test("an Arrow table of several batches, read from bytes, gives all its rows", () => {
  const part = arrow.tableFromArrays({ v: Int32Array.of(1, 2) });
  const table = arrow.tableFromIPC(arrow.tableToIPC(part.concat(part)));
  expect(cellsOf(table)).toEqual({ v: [1, 2, 1, 2] });
  expect(cellsOf(table.slice(1, 3))).toEqual({ v: [2, 1] });
});
