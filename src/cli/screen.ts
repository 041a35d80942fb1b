// What standard output can show.

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35, cyan: 36 };
const USUAL_WIDTH = 80;
const MOST_ROWS = 50;

export type Style = keyof typeof STYLES;

/** The room and the colours that an answer may use. */
export interface Screen {
  /** The width for drawings. */
  readonly width: number;
  /** The width that tables and sentences must fit. It is endless in a pipe. */
  readonly widthLimit: number;
  /** The most rows to show. It is endless in a pipe. */
  readonly rowLimit: number;
  paint(style: Style, text: string): string;
}

/** Whether a stream is a terminal that understands escape codes. */
export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** Standard output as it is now. With `showsAll`, nothing is cut to fit. */
export function currentScreen(showsAll = false): Screen {
  const { stdout, env } = process;
  const width = stdout.columns || USUAL_WIDTH;
  const isCut = stdout.isTTY && !showsAll;
  const hasColour = isTerminal(stdout) && !env.NO_COLOR;
  return {
    width,
    widthLimit: isCut ? width : Infinity,
    rowLimit: isCut ? MOST_ROWS : Infinity,
    paint: (style, text) => (hasColour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text),
  };
}
