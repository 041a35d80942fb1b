// Turns the generator's structures into the frames, schema and JSON queries that a user would write.
import { membersIn } from "../evaluator/expressions.js";
import { leaves } from "../evaluator/filters.js";

const INFIX = ["+", "-", "*", "/", "%", "||", "AND", "OR"];

const fullName = (member) => {
  const { table, name } = member.of ?? member;
  return table ? `${table}.${name}` : name;
};
const columnName = ({ table, column, name }) =>
  column ? `${table}."${column.replaceAll('"', '""')}"` : `${table}.${name}`;

function sqlOf(expression, nameOf) {
  if (typeof expression === "string") return `'${expression.replaceAll("'", "''")}'`;
  if (expression.name) return nameOf(expression);
  if (!Array.isArray(expression)) return String(expression);
  const [operator, ...operands] = expression;
  const texts = operands.map((operand) => sqlOf(operand, nameOf));
  const [a, b, c] = texts;
  if (INFIX.includes(operator)) return `(${a} ${operator} ${b})`;
  if (operator.startsWith("compare")) return `(${b} ${operands[0]} ${c})`;
  if (operator.startsWith("IS")) return `(${a} ${operator})`;
  const special = {
    days: `(${a} - ${b})`,
    negate: `(-${a})`,
    NOT: `(NOT ${a})`,
    IN: `(${a} IN (${texts.slice(1).join(", ")}))`,
    BETWEEN: `(${a} BETWEEN ${b} AND ${c})`,
    CASE: `CASE WHEN ${a} THEN ${b}${c ? ` ELSE ${c}` : ""} END`,
  };
  return special[operator] ?? `${operator}(${texts.join(", ")})`;
}

function filterJson({ and, or, member, operator, values, query }) {
  if (and) return { and: and.map(filterJson) };
  if (or) return { or: or.map(filterJson) };
  return { member: fullName(member), operator, values, query: query && bodyJson(query) };
}

function memberJson(member) {
  const nameOf = member.table ? columnName : fullName;
  return {
    name: member.name,
    type: member.kind ?? member.type,
    sql: sqlOf(member.column ? member : member.expression, nameOf),
    filters: member.filters?.map(filterJson),
    within: member.within?.map(fullName),
    periods: member.periods,
  };
}

function bodyJson({ dimensions, measures, filters, order, ...rest }) {
  return {
    dimensions: dimensions.filter((one) => !one.granularity).map(fullName),
    timeDimensions: dimensions
      .filter((one) => one.granularity)
      .map((one) => ({ dimension: fullName(one), granularity: one.granularity })),
    measures: measures.map(fullName),
    filters: filters.map(filterJson),
    order: order.map(({ member, direction }) => ({ id: fullName(member), direction })),
    ...rest,
  };
}

/** Every member that a query or another member is built on. */
export function membersUsed({ dimensions, measures, filters, order, expression, of }) {
  const conditions = (filters ?? []).flatMap(leaves);
  const direct = [
    ...[dimensions, measures, of].flatMap((members) => members ?? []),
    ...[...conditions, ...(order ?? [])].map(({ member }) => member),
    ...membersIn(expression),
  ];
  const queries = conditions.flatMap(({ query }) => query ?? []);
  return [...new Set([...direct, ...[...direct, ...queries].flatMap(membersUsed)])];
}

export function queryJson(query) {
  const defined = membersUsed(query).filter((member) => member.name && !member.table);
  const define = {
    dimensions: defined.filter((member) => !member.kind).map(memberJson),
    measures: defined.filter((member) => member.kind).map(memberJson),
  };
  return JSON.parse(JSON.stringify({ ...bodyJson(query), define }));
}

function joinsJson(table, { tables, columns, declarations, loose }) {
  const end = (side, at) => `${tables[side]}.${columns[side][at]}`;
  return declarations
    .filter(({ side }) => tables[side] === table.name)
    .map(({ side, type }) => ({
      name: tables[1 - side],
      join_type: type,
      sql: columns[0].map((_, at) => `${end(0, at)} = ${end(1, at)}`).join(" AND "),
      relationship: loose ? "many_to_many" : undefined,
    }));
}

export function schemaJson({ tables, joins }) {
  const schema = tables.map((table) => ({
    name: table.name,
    dimensions: table.dimensions.map(memberJson),
    measures: table.measures.map(memberJson),
    joins: joins.flatMap((join) => joinsJson(table, join)),
  }));
  return JSON.parse(JSON.stringify(schema));
}

/** Frames of column arrays, since those keep their columns when they have no rows. */
export function framesOf({ tables }) {
  const frameOf = ({ dimensions, rows }) =>
    Object.fromEntries(
      dimensions.flatMap(({ column }) =>
        column ? [[column, rows.map((row) => row[column])]] : [],
      ),
    );
  return Object.fromEntries(tables.map((table) => [table.name, frameOf(table)]));
}
