// What an expression does on the missing row of an unmatched join. A "no" here may mean "unknown".
import { isCall, isLiteral, literal, mapLeaves, SET_TESTS } from "../expression/tree.js";
import type { Scalar, ScalarLeaf, Source } from "./relation.js";

type Sources = ReadonlySet<Source>;

const isFrom = (scalar: Scalar, sources: Sources) =>
  scalar.kind === "ref" && sources.has(scalar.source);

/** Whether the value is missing whenever all the columns of `sources` are. */
export function isMissingWithout(scalar: Scalar, sources: Sources): boolean {
  if (!isCall(scalar))
    return isFrom(scalar, sources) || (isLiteral(scalar) && scalar.value === null);
  const { fn, args } = scalar;
  const isMissing = (arg: Scalar) => isMissingWithout(arg, sources);
  if (fn === "isNull" || SET_TESTS.includes(fn)) return false;
  if (fn === "coalesce" || fn === "and" || fn === "or") return args.every(isMissing);
  if (fn === "nullif") return args.slice(0, 1).every(isMissing);
  if (fn === "case")
    return args.filter((_, i) => i % 2 === 1 || i === args.length - 1).every(isMissing);
  return args.some(isMissing);
}

/** Whether the condition fails whenever all the columns of `sources` are missing. */
export function failsWithout(condition: Scalar, sources: Sources): boolean {
  if (!isCall(condition)) return isMissingWithout(condition, sources);
  const { fn, args } = condition;
  const [first] = args;
  if (fn === "and") return args.some((arg) => failsWithout(arg, sources));
  if (fn === "or") return args.every((arg) => failsWithout(arg, sources));
  if (first && SET_TESTS.includes(fn)) return isMissingWithout(first, sources);
  if (fn === "not" && first && isCall(first) && first.fn === "isNull") {
    return first.args.every((arg) => isMissingWithout(arg, sources));
  }
  return isMissingWithout(condition, sources);
}

/** The expression with the columns of `sources` missing. */
export function without(scalar: Scalar, sources: Sources): Scalar {
  return mapLeaves<ScalarLeaf, ScalarLeaf>(scalar, (leaf) =>
    isFrom(leaf, sources) ? literal(null, leaf.type) : leaf,
  );
}
