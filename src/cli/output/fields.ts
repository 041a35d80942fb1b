import type { Result } from "../../index.js";
import type { Field } from "../../result/field.js";

/** The columns with their roles, which follow from their order: dimensions, buckets, measures. */
export function fieldsOf({ columns, query }: Result): Field[] {
  const units = (query.timeDimensions ?? []).flatMap(({ granularity }) => granularity ?? []);
  const firstMeasure = columns.length - (query.measures?.length ?? 0);
  const firstBucket = firstMeasure - units.length;
  return columns.map((column, index) => ({
    ...column,
    role: index < firstMeasure ? "dimension" : "measure",
    granularity: units[index - firstBucket],
  }));
}
