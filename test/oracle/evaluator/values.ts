/** Thrown where the contract says that a query is an error. */
export class Refusal extends Error {}

export const present = (values) => values.filter((value) => value !== null);
export const unique = (values) => [...new Set(values)];
export const same = (left, right) => left.every((value, at) => value === right[at]);

export function distinctBy(items, keyOf) {
  return [...new Map(items.map((item) => [JSON.stringify(keyOf(item)), item])).values()];
}

/** Orders two present values of one type. UTF-8 bytes sort as code points do. */
export function compare(left, right) {
  if (typeof left === "string") return Buffer.compare(Buffer.from(left), Buffer.from(right));
  return Math.sign(left - right);
}

/** Adds without float noise. The generated numbers are small, so ten places lose nothing real. */
export const sum = (values) =>
  Number(values.reduce((total, value) => total + value, 0).toFixed(10));
export const mean = (values) => (values.length ? sum(values) / values.length : null);
