import { shortFloat } from "./stored-values.js";

/** The part of a Polars column that is used here. */
export interface PolarsSeries {
  readonly name: string;
  readonly dtype: { readonly variant: string; readonly fields?: readonly { name: string }[] };
  readonly struct: { field(name: string): PolarsSeries };
  cast(dtype: unknown): PolarsSeries;
  toArray(): unknown[];
}

// Polars rounds long integers, refuses decimals and takes every time for milliseconds in UTC when
// it hands them to JavaScript. Its text for them is exact.
const FROM_TEXT: Record<string, (text: string) => unknown> = {
  Int64: BigInt,
  UInt64: BigInt,
  Decimal: (text) => (text.includes(".") ? Number(text) : BigInt(text)),
  Datetime: String,
  Time: String,
};

/** A Polars column's cells. */
export function polarsCells(series: PolarsSeries): unknown[] {
  const { variant, fields } = series.dtype;
  if (fields) {
    const parts = fields.map(({ name }) => [name, polarsCells(series.struct.field(name))] as const);
    return (parts[0]?.[1] ?? []).map((_, row) =>
      Object.fromEntries(parts.map(([name, cells]) => [name, cells[row]])),
    );
  }
  if (variant === "Float32") {
    return series.toArray().map((cell) => (typeof cell === "number" ? shortFloat(cell) : cell));
  }
  const fromText = FROM_TEXT[variant];
  if (!fromText) return series.toArray();
  // Each type's class inherits the list of all types, so Polars need not be imported.
  const texts = series.cast(Reflect.get(series.dtype.constructor, "Utf8")).toArray();
  return texts.map((text) => (typeof text === "string" ? fromText(text) : null));
}
