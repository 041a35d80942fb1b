import { describe, expect, test } from "vitest";
import { type Frames, joinsOf, upTo } from "./support.js";

const ids = [1, 2, 3];
const refs = [1, 1, 2];

describe("a column that names a table", () => {
  test.each([
    ["customers", "id", "customer_id"],
    ["Categories", "Id", "CategoryId"],
    ["people", "id", "person_id"],
    ["raw_customers", "id", "customer_id"],
    ["dim_customer", "customer_key", "customer_key"],
    ["customers", "id", "id_customer"],
    ["customers", "id", "CUSTOMERID"],
    ["customers", "id", "customer"],
    ["departments", "id", "dept_no"],
    ["addresses", "address_id", "billing_address_id"],
    ["order_line_items", "id", "order_item_id"],
    ["sale_statuses", "id", "status_id"],
    ["depots", "depot_id", "depot_from"],
    ["teams", "id", "team1_id"],
    ["teams", "id", "team_id_2"],
    ["firms", "id", "firm_id_buyer"],
    ["clienti", "id", "cliente_id"],
    ["paises", "codigo", "cod_pais"],
    ["Lieferanten", "Nr", "LieferantNr"],
    ["auteurs", "num_auteur", "num_auteur"],
    ["SLSREP", "REPNO", "SLSREP"],
    ["Division", "Dnumber", "Dno"],
  ])("reaches %s.%s from %s", async (table, key, column) => {
    const frames = { [table]: { [key]: ids }, sales: { id: ids, [column]: refs } };
    expect(await joinsOf(frames)).toEqual([`sales.${column} = ${table}.${key}`]);
  });
});

describe("joins", () => {
  test.each<[string, Frames, string[]]>([
    [
      "some orphans",
      { pets: { id: ids }, visits: { pet_id: [1, 2, 2, 99, null] } },
      ["visits.pet_id = pets.id"],
    ],
    [
      "text against numbers",
      { pets: { id: ids }, visits: { pet_id: ["1", "2", "2"] } },
      ["visits.pet_id = pets.id"],
    ],
    ["one row each", { pets: { id: [1] }, visits: { pet_id: [1] } }, ["visits.pet_id = pets.id"]],
    ["no rows yet", { pets: { id: ids }, visits: { pet_id: [] } }, ["visits.pet_id = pets.id"]],
    [
      "one to one, towards the table that describes",
      { Table1: { StaffID: ids, Pay: [5, 6, 7] }, Table2: { StaffID: ids, Name: ["a", "b", "c"] } },
      ["Table1.StaffID = Table2.StaffID"],
    ],
    [
      "three tables with one key, as a star",
      { Table1: { StaffID: ids }, Table2: { StaffID: ids }, Table3: { StaffID: [1, 2] } },
      ["Table2.StaffID = Table1.StaffID", "Table3.StaffID = Table1.StaffID"],
    ],
    [
      "a natural key beside an id",
      { stock: { id: [1, 2], sku: ["a", "b"] }, sales: { id: ids, sku: ["a", "a", "b"] } },
      ["sales.sku = stock.sku"],
    ],
    [
      "a shared label",
      { Table1: { country: ["FR", "FR", "PE"] }, Table2: { country: ["FR", "PE"], m: [68, 34] } },
      ["Table1.country = Table2.country"],
    ],
    [
      "a table's label",
      { teams: { id: [1, 2], name: ["Red", "Blue"] }, players: { team: ["Red", "Red"] } },
      ["players.team = teams.name"],
    ],
    [
      "one join where a row is named in two ways",
      {
        products: { id: [1, 2], sku: ["a", "b"] },
        sales: { sku: ["a", "a", "b"], product_id: refs },
      },
      ["sales.product_id = products.id"],
    ],
    [
      "a role",
      { staff: { id: ids }, plans: { id: ids }, accounts: { id: ids, sales_rep_id: refs } },
      ["accounts.sales_rep_id = staff.id"],
    ],
    [
      "an agent",
      { users: { id: ids }, posts: { id: ids, created_by: refs } },
      ["posts.created_by = users.id"],
    ],
    [
      "values too scattered to match by chance",
      { birds: { id: [1007, 2310, 4452, 9001] }, sightings: { ring_id: [1007, 4452, 9001, 9001] } },
      ["sightings.ring_id = birds.id"],
    ],
    [
      "columns tagged with their table",
      {
        vendor: { v_vendkey: ids, v_name: ["a", "b", "c"], v_fee: refs },
        bill: { b_billkey: ids, b_vendkey: refs, b_total: refs },
      },
      ["bill.b_vendkey = vendor.v_vendkey"],
    ],
    [
      "names that need quotes",
      { "My Pets": { "Pet ID": ids }, visits: { "Pet ID": refs } },
      ['visits."Pet ID" = "My Pets"."Pet ID"'],
    ],
  ])("finds %s", async (_, frames, joins) => {
    expect(await joinsOf(frames)).toEqual(joins);
  });

  test.each<[string, Frames]>([
    ["own ids that overlap", { cats: { id: ids }, ships: { id: ids } }],
    ["own codes that overlap", { lands: { code: ["de", "fr"] }, tongues: { code: ["de", "fr"] } }],
    ["a quantity among ids", { pets: { id: ids }, homes: { rooms: refs, quantity: refs } }],
    ["a count named after a table", { pets: { id: ids }, homes: { pets: refs, pet_count: refs } }],
    ["a key whose table is absent", { pets: { id: ids }, visits: { clinic_id: [1, 2, 3, 3] } }],
    ["a name whose values miss", { pets: { id: ids }, visits: { pet_id: [7, 8, 9] } }],
    ["a target that repeats", { pets: { id: refs }, visits: { pet_id: refs } }],
    ["another system's id", { pets: { id: ids, legacy_pet_id: [2, 3, 1] } }],
    [
      "a label that is unique by chance",
      { buyers: { id: [1, 2], city: ["Rome", "Oslo"] }, mills: { city: ["Rome", "Rome"] } },
    ],
    [
      "two tables that refer to an absent third",
      { bills: { id: ids, pet_id: ids }, visits: { id: ids, pet_id: refs } },
    ],
    [
      "a table of pairs that is unique by chance",
      { walks: { dog_id: ids, park_id: refs }, meals: { dog_id: refs, grams: [5, 6, 7] } },
    ],
    [
      "two equally good targets",
      { tax_types: { id: ids }, fee_types: { id: ids }, bills: { id: ids, type_id: refs } },
    ],
  ])("makes none of %s", async (_, frames) => {
    expect(await joinsOf(frames)).toEqual([]);
  });

  test("looks past the sample for values and for repeats", async () => {
    const visits = { pet_id: [48, 49, 49] };
    const options = { sampleRows: 10 };
    expect(await joinsOf({ pets: { id: upTo(50) }, visits }, options)).toHaveLength(1);
    expect(await joinsOf({ pets: { id: [...upTo(50), 50] }, visits }, options)).toEqual([]);
  });
});

test("a table of pairs has no number of its own", async () => {
  const pairs = { project_id: [1, 1, 2, 2], user_id: [1, 2, 1, 3] };
  const frames = { users: { id: [1, 2, 3] }, project_users: pairs, time_entries: pairs };
  expect(await joinsOf(frames)).toEqual([
    "project_users.user_id = users.id",
    "time_entries.user_id = users.id",
  ]);
});

test.each([
  ["refunds", { cashier_id: [1, 4], store_id: [1, 2] }],
  ["purchase_orders", { store_id: [1, 2], order_no: [1, 1] }],
])("%s with %j is not joined to orders numbered by store", async (name, columns) => {
  const orders = { order_no: [1, 2, 1, 2], cashier_id: [1, 2, 3, 4], store_id: [1, 1, 2, 2] };
  const joins = await joinsOf({ orders, [name]: { order_no: [1, 2], ...columns } });
  expect(joins.filter((sql) => sql.includes("order_no"))).toEqual([]);
});
