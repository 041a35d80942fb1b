/** What the process tells the shell. */
export const EXIT = { answered: 0, error: 1, usage: 2, declined: 3 } as const;

/** The same, for `--help`. */
export const EXIT_HELP = `
Exit codes:
  ${EXIT.answered}  answered
  ${EXIT.error}  an error in the data, the query or the model's reply
  ${EXIT.usage}  bad usage
  ${EXIT.declined}  the question was declined, or has several readings`;
