import { type Cell, compareInOrder } from "./cells.js";

/**
 * Tells which rows may still be among the first `count`, by their first sort key. As a statement's
 * last condition it spares AlaSQL from making nearly all of the rows that a limit would drop.
 */
export class Contenders {
  readonly #best: Cell[] = [];
  /** The key of the last of the best, once there are enough. */
  #bar: Cell;
  #admitted = 0;

  /** With no `descending` there is no order, and the first rows win. */
  constructor(
    private readonly count: number,
    private readonly descending?: boolean,
  ) {}

  admits(key: Cell): boolean {
    const { count, descending } = this;
    if (descending === undefined) return this.#admitted++ < count;
    if (this.#bar != null && compareInOrder(key, this.#bar, descending) > 0) return false;
    if (this.#best.push(key ?? null) >= 2 * count + 100) {
      this.#best.sort((a, b) => compareInOrder(a, b, descending)).length = count;
      this.#bar = this.#best.at(-1);
    }
    return true;
  }
}
