// Writes a parsed expression back as text that parses to the same tree.
import type { Value } from "../common/values.js";
import { nameInSql } from "./names.js";
import type { Syntax } from "./parse.js";

export function printExpression(syntax: Syntax): string {
  switch (syntax.kind) {
    case "name":
      return syntax.qualified ? nameInSql(...syntax.text.split(".")) : nameInSql(syntax.text);
    case "value":
      return printValue(syntax.value);
    case "rows":
      return syntax.table === undefined ? "*" : `${nameInSql(syntax.table)}.*`;
    case "function": {
      const args = syntax.args.map(printExpression).join(", ");
      return `${syntax.name}(${syntax.distinct ? "DISTINCT " : ""}${args})`;
    }
    case "operator":
      return printOperator(syntax.operator, syntax.args);
  }
}

function printValue(value: Value): string {
  return typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value);
}

function printOperator(operator: string, args: readonly Syntax[]): string {
  if (operator === "CASE") {
    const keyword = (i: number) => (i === args.length - 1 ? "ELSE" : i % 2 ? "THEN" : "WHEN");
    return `CASE ${args.map((arg, i) => `${keyword(i)} ${printExpression(arg)}`).join(" ")} END`;
  }
  const parts = args.map((arg) =>
    arg.kind === "operator" ? `(${printExpression(arg)})` : printExpression(arg),
  );
  const [first, ...rest] = parts;
  switch (operator) {
    case "NOT":
      return `NOT ${first}`;
    case "NEGATE":
      return `- ${first}`;
    case "IS NULL":
      return `${first} IS NULL`;
    case "IN":
      return `${first} IN (${rest.join(", ")})`;
    case "BETWEEN":
      return `${first} BETWEEN ${rest.join(" AND ")}`;
    default:
      return parts.join(` ${operator} `);
  }
}
