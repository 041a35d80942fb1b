import { NEEDED, type Search } from "./link.js";
import { isBareId, type NamedColumn, type NamedTable } from "./naming.js";
import { namedAsOwnKey } from "./own-keys.js";

/** A guessed reference to a key of two columns: a number, and what it is counted within. */
export interface PairLink {
  readonly from: readonly [number: NamedColumn, within: NamedColumn];
  readonly to: readonly [number: NamedColumn, within: NamedColumn];
}

/**
 * Links to the tables whose own number repeats, but not within another key, as `order_no` starts
 * again in each `store_id`. A join on the number alone would mix up the stores' orders.
 */
export async function byTwoColumns(
  isOpen: (column: NamedColumn) => boolean,
  search: Search,
): Promise<PairLink[]> {
  const links: PairLink[] = [];
  for (const target of search.tables) {
    const number = namedAsOwnKey(target).find(({ stem }) => stem.length > 0);
    if (!number || !isOpen(number) || search.keys.has(target)) continue;
    for (const table of search.tables) {
      const link = table === target ? undefined : await linkFrom(table, number, search);
      if (link && isOpen(link.from[0])) links.push(link);
    }
  }
  return links;
}

async function linkFrom(
  table: NamedTable,
  number: NamedColumn,
  { evidence }: Search,
): Promise<PairLink | undefined> {
  const twinOf = (column: NamedColumn) =>
    table.columns.find(({ spelling }) => spelling === column.spelling);
  const isFound = async (from: NamedColumn, to: NamedColumn) =>
    (await evidence.shareFound(from, to)) >= NEEDED.clearName;

  const fromNumber = twinOf(number);
  if (!fromNumber || (await evidence.isUnique(number))) return undefined;
  for (const within of number.table.columns) {
    const fromWithin = within !== number && within.isKey && !isBareId(within) && twinOf(within);
    if (!fromWithin || !(await evidence.areUniqueTogether(number, within))) continue;
    if ((await isFound(fromNumber, number)) && (await isFound(fromWithin, within))) {
      return { from: [fromNumber, fromWithin], to: [number, within] };
    }
  }
  return undefined;
}
