// Inputs about the library that are nearly right, since pure noise stops at the first check.
import fc from "fast-check";
import { GRANULARITIES } from "../../src/common/calendar.js";
import { OPERATORS, RESULT_TYPES } from "../../src/query/types.js";
import { MEASURE_TYPES } from "../../src/schema/types.js";

const words = (text) => text.split(" ");
const pick = (text) => fc.constantFrom(...words(text));
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 2 });
const some = (shape, ...requiredKeys) => fc.record(shape, { requiredKeys, noNullPrototype: true });

const DIMENSIONS = "days out state town member price genre Loans.id fee kind";
const MEASURES = "lent typical worth owed Loans.count Readers.count";
const ODD_NAMES = "__proto__ constructor toString length Loans Books Loans.* out.month . m d";
const NUMBERS = "0 1 2 -1 0.5 400 -400 1e308 1e-320 9007199254740993 NULL";
const TEXTS = "'' 'late' '2024' '2024-02-29' '0001' '9999' 'today' '%_\\' 'it''s' '😀' NULL";
const SYMBOLS = `( ) ( ) , . * + - / % || = <> < >= ' " \${ } AND OR NOT IS IN BETWEEN DISTINCT`;
const CALLS = "CASE WHEN THEN ELSE END SUM( COUNT( ROUND( SUBSTR( COALESCE( YEAR( DATE";

export const measureTypes = fc.constantFrom(...MEASURE_TYPES);

/** The language's own tokens in any order. */
export const soup = fc
  .array(fc.oneof(...[DIMENSIONS, MEASURES, ODD_NAMES, NUMBERS, TEXTS, SYMBOLS, CALLS].map(pick)))
  .map((tokens) => tokens.join(" "));

/** Expressions that parse, and are mostly of the right types. */
export const expressions = fc.letrec((tie) => {
  const form = (template) => {
    const kinds = { n: "number", t: "text", d: "date", b: "truth", a: "any", m: "group" };
    const slots = [...template.matchAll(/#(\w)/g)].map(([, kind]) => tie(kinds[kind]));
    return fc.tuple(...slots).map(([...parts]) => template.replace(/#\w/g, () => parts.shift()));
  };
  const kind = (leaves, templates) =>
    fc.oneof(
      { maxDepth: 4, depthIdentifier: "sql" },
      fc.oneof(...leaves.map(pick)),
      fc.oneof(...templates.split(";").map(form)),
    );
  return {
    any: fc.oneof(...words("number number text date truth group").map((name) => tie(name))),
    number: kind(
      ["days price fee Loans.id", NUMBERS],
      "(#n + #n);(#n - #n);#n * #n;#n / #n;#n % #n;- #n;ROUND(#n, #n);ABS(#n);FLOOR(#n);CEIL(#a);" +
        "LENGTH(#a);(#d - #d);YEAR(#d);WEEKDAY(#d);HOUR(#d);NULLIF(#n, #a);COALESCE(#n, #n);" +
        "CASE #a WHEN #a THEN #n END",
    ),
    text: kind(
      ["state town title", TEXTS],
      "(#a || #a);UPPER(#a);TRIM(#t);SUBSTR(#t, #n);SUBSTR(#t, #n, #n);CASE WHEN #b THEN #t ELSE #a END",
    ),
    date: kind(["out", "out '2024' '9999' NULL"], "COALESCE(#d, #d);NULLIF(#d, #d)"),
    truth: kind(
      ["member TRUE NULL"],
      "(#n < #n);(#t >= #t);(#d = #d);(#a <> #a);(#b AND #b);(#b OR #b);(NOT #b);(#a IS NULL);" +
        "(#n IN (#n, #n));(#d NOT IN (#d, #t));(#d BETWEEN #d AND #d)",
    ),
    group: kind(
      [MEASURES],
      "SUM(#n);MAX(#a);COUNT(DISTINCT #a);MEDIAN(#n);STDDEV(#n);AVG(#b);#m / #m;(#m - #m);#m * 1e308;" +
        "ROUND(#m, #m);COALESCE(#m, 0);CASE WHEN #m > #m THEN #m END",
    ),
  };
}).any;

const values = fc.constantFrom(
  ...[null, true, 0, 1, 7, -1, 0.1, 2024, 1e308, "", "last week"],
  ...words("null late 7 2024 2024-02 0001 9999 2024-02-10T09:00:00+14:00 yes"),
);

/** Queries that fit the grammar, whether or not they make sense. */
export const queries = fc.letrec((tie) => {
  const member = pick(`${DIMENSIONS} ${MEASURES}`);
  const operator = fc.constantFrom(...OPERATORS);
  const rarely = (item) => fc.oneof({ arbitrary: fc.constant(null), weight: 4 }, item);
  const measure = fc.record({
    name: fc.constant("m"),
    type: measureTypes,
    sql: fc.oneof(member, expressions),
    filters: rarely(few(tie("filter"))),
    within: rarely(few(pick(DIMENSIONS))),
  });
  const time = some(
    {
      dimension: fc.constant("out"),
      granularity: fc.constantFrom(...GRANULARITIES),
      dateRange: few(pick("2024 2024-02 2025-01-06 0001 9999 today"), 1),
    },
    "dimension",
  );
  const parts = {
    type: fc.constantFrom(...RESULT_TYPES),
    dimensions: few(pick(DIMENSIONS)),
    timeDimensions: few(time),
    measures: few(pick(MEASURES)),
    filters: few(tie("filter")),
    order: few(fc.record({ id: member, direction: pick("asc desc") })),
    limit: fc.constantFrom(0, 1, 5, Number.MAX_SAFE_INTEGER),
    offset: rarely(fc.constantFrom(1, Number.MAX_SAFE_INTEGER)),
    ungrouped: rarely(fc.boolean()),
    includeEmpty: fc.boolean(),
    via: rarely(few(pick("Loans Books Readers Fines"))),
  };
  return {
    filter: fc.oneof(
      { maxDepth: 2, depthIdentifier: "filter" },
      fc.record({ member, operator, values: few(values) }),
      fc.record({ member, operator: pick("equals notEquals gt lte"), values: fc.constant([1]) }),
      fc.record({ member, operator: pick("set notSet") }),
      fc.record({ member, operator, query: tie("query") }),
      fc.dictionary(pick("and or"), few(tie("filter"), 1), { minKeys: 1, maxKeys: 1 }),
    ),
    query: fc.oneof(
      some(parts, "dimensions"),
      some(
        {
          ...parts,
          define: fc.record({ measures: fc.tuple(measure) }),
          measures: fc.constant(["m"]),
        },
        "define",
        "measures",
      ),
    ),
  };
}).query;

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [{ holder: value, key }, ...placesIn(value[key])]);
}

/** Valid JSON values after a part is removed, replaced, added or copied from elsewhere in them. */
export function mutations(valid) {
  const part = fc.oneof(fc.jsonValue({ maxDepth: 1 }), values, pick(ODD_NAMES), expressions);
  const edit = fc.record({
    how: pick("remove replace add copy"),
    at: fc.noBias(fc.nat()),
    from: fc.noBias(fc.nat()),
    key: pick("table sql type primaryKey join_type relationship periods within query __proto__"),
    part: fc.oneof(part, measureTypes, pick("inner right full one_to_one many_to_many date bool")),
  });
  return fc.tuple(valid, few(edit, 1)).map(([original, edits]) => {
    const json = structuredClone(original);
    for (const { how, at, from, key: newKey, part } of edits) {
      const places = placesIn(json);
      if (places.length === 0) break;
      const [{ holder, key }, source] = [at, from].map((n) => places[n % places.length]);
      const value = structuredClone(how === "copy" ? source.holder[source.key] : part);
      if (how !== "remove") {
        const own = { value, enumerable: true, writable: true, configurable: true };
        Object.defineProperty(holder, how === "add" ? newKey : key, own);
      } else if (Array.isArray(holder)) holder.splice(Number(key), 1);
      else delete holder[key];
    }
    return json;
  });
}
