/** A fault in the command's own words that commander cannot see, such as a bad `--out`. */
export class UsageError extends Error {}
