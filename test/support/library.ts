// A model-written lending library, small enough to check by eye. It has a reader with no loans, loans
// with no reader, a book never lent, twin fines and missing values.
export const library = {
  Readers: {
    id: [1, 2, 3, 4],
    name: ["Ada", "Ben", "Cleo", "Dev"],
    town: ["Leeds", "Leeds", "York", null],
    member: [true, false, true, null],
  },
  Books: {
    id: [1, 2, 3, 4],
    title: ["Tides", "50% off_cuts", "tidal Maps", "Unread"],
    genre: ["sea", "craft", "sea", "craft"],
    price: [10, 20, 30, 40],
  },
  Loans: {
    id: [1, 2, 3, 4, 5, 6, 7],
    reader_id: [1, 1, 2, 3, 3, 9, null],
    book_id: [1, 2, 1, 3, 1, 2, 3],
    out: [
      "2024-01-01T00:00:00",
      "2024-01-31T18:30:00",
      "2024-02-10T09:00:00",
      "2024-02-29T23:59:59",
      "2024-04-01T00:00:00",
      "2025-01-06T12:00:00",
      null,
    ],
    state: ["back", "back", "late", "back", null, "late", "lost"],
    days: [7, 14, 30, 7, null, 21, 5],
  },
  Fines: {
    loan_id: [3, 3, 3, 6],
    kind: ["late", "late", "torn", "late"],
    fee: [0.1, 0.1, 0.1, 0.3],
  },
};

const dimensions = (...names) => names.map((name) => ({ name }));

/** The library's schema, with `join_type` for the join from loans to readers. */
export function librarySchema(join_type = "left") {
  return [
    {
      name: "Readers",
      dimensions: dimensions("id", "name", "town", "member"),
      measures: [{ name: "count", type: "count" }],
    },
    {
      name: "Books",
      dimensions: dimensions("id", "title", "genre", "price"),
      measures: [
        { name: "count", type: "count" },
        { name: "worth", type: "sum", sql: "price" },
      ],
    },
    {
      name: "Loans",
      dimensions: dimensions("id", "reader_id", "out", "state", "days"),
      measures: [
        { name: "count", type: "count" },
        { name: "lent", type: "sum", sql: "days" },
        { name: "typical", type: "avg", sql: "days" },
      ],
      joins: [
        { name: "Readers", join_type, sql: "Loans.reader_id = Readers.id" },
        { name: "Books", sql: "Loans.book_id = Books.id" },
      ],
    },
    {
      name: "Fines",
      dimensions: dimensions("kind", "fee"),
      measures: [{ name: "owed", type: "sum", sql: "fee" }],
      joins: [{ name: "Loans", sql: "Fines.loan_id = Loans.id" }],
    },
  ];
}
