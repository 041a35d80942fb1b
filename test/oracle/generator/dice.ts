import fc from "fast-check";

function diceOver(stream) {
  const int = (low, high) => low + (stream.next().value % (high - low + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  return {
    int,
    pick,
    chance: (percent) => int(0, 99) < percent,
    /** Calls one of the functions. */
    either: (...makers) => pick(makers)(),
    several: (low, high, make) => Array.from({ length: int(low, high) }, (_, at) => make(at)),
  };
}

/** An arbitrary of what `make` builds from random choices, each free to depend on the last. */
export const rolled = (make) =>
  fc
    .noBias(fc.infiniteStream(fc.nat(), { noHistory: true }))
    .map((stream) => make(diceOver(stream)));
