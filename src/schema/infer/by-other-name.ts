import { isTemporal } from "../../common/values.js";
import { holders, holds, type Link, NEEDED, only, type Search } from "./link.js";
import type { NamedColumn } from "./naming.js";
import { LINK_WORDS, OUTSIDE_WORDS, ROLES, SELF_WORDS, SUPERIOR_WORDS } from "./vocabulary.js";

/** Fewer distinct values than this fall among another table's keys too easily. */
const FEWEST_VALUES = 3;
/** Ids that count up overlap by nature, so it takes this many to say anything. */
const FEWEST_SERIALS = 20;

/**
 * The key that a column refers to without naming its table: by the part that it names
 * (`manager_id`, `parent_id`), or else by values that could hardly match by chance.
 * `links` are those that names have already settled.
 */
export async function byOtherName(
  from: NamedColumn,
  links: readonly Link[],
  search: Search,
): Promise<NamedColumn | undefined> {
  if (isTemporal(from.type) || from.isQuantity || from.stem.length === 0) return undefined;
  if (from.stem.some((word) => OUTSIDE_WORDS.has(word))) return undefined;
  const referring = new Set(links.map((link) => link.from));
  const keys = [...search.keys.values()].filter((key) => key !== from && !referring.has(key));
  if (search.keys.get(from.table) !== from) {
    const to = await byRole(from, keys, search);
    if (to) return to;
  }
  if (!from.isKey && !from.isLink) return undefined;
  const joined = new Set([from.table]);
  for (const link of links) {
    if (link.from.table === from.table) joined.add(link.to.table);
    if (link.to.table === from.table) joined.add(link.from.table);
  }
  const strangers = keys.filter(({ table }) => !joined.has(table));
  return byValues(from, strangers, search);
}

async function byRole(
  from: NamedColumn,
  keys: readonly NamedColumn[],
  search: Search,
): Promise<NamedColumn | undefined> {
  const { evidence } = search;
  const role = from.stem.findLast((word) => !LINK_WORDS.has(word)) ?? "";
  const link = from.isLink || LINK_WORDS.has(from.stem.at(-1) ?? "");
  const own = keys.find(({ table }) => table === from.table);
  const isOwn = async () => own && (await holds(evidence, { from, to: own }, NEEDED.likelyName));
  if (SELF_WORDS.has(role)) return (await isOwn()) ? own : undefined;

  const word = link && from.spelling.endsWith(`by${from.marker ?? ""}`) ? "by" : role;
  // As a bare word, `report` is a document; it is `reports_to` that names a superior.
  if (word === "report" && !link) return undefined;
  for (const kinds of ROLES.find(({ words }) => words.has(word))?.playedBy ?? []) {
    const players = keys.filter(
      ({ table, stem }) => kinds.has(table.subject.at(-1) ?? "") || kinds.has(stem.at(-1) ?? ""),
    );
    const others = players.filter(
      (key) => key !== own || word === "by" || SUPERIOR_WORDS.has(word),
    );
    if (players.length > 0) return only(await holders(evidence, from, others, NEEDED.likelyName));
  }
  if (!SUPERIOR_WORDS.has(word)) return undefined;
  // With no table of staff, a chain of command shows itself by having someone at its top.
  const { rows, present } = await evidence.sample(from);
  return present < rows && (await isOwn()) ? own : undefined;
}

async function byValues(
  from: NamedColumn,
  keys: readonly NamedColumn[],
  search: Search,
): Promise<NamedColumn | undefined> {
  const { evidence } = search;
  const { values } = await evidence.sample(from);
  if (values.length < FEWEST_VALUES) return undefined;
  const range = await evidence.wholeRange(from);
  const isUnique = await evidence.isUnique(from);
  const telling: NamedColumn[] = [];
  for (const to of keys) {
    if (to.type !== from.type) continue;
    const target = await evidence.sample(to);
    // Two tables with the same keys and unlike names give no sign of which refers to which.
    if (isUnique && target.complete && target.values.length <= values.length) continue;
    const span = await evidence.wholeRange(to);
    if (!range || !span) {
      // Text is only looked for where the samples already meet, to spare a statement a table.
      if (!range && !span && (await evidence.samplesMeet(from, to))) telling.push(to);
      continue;
    }
    if (range.min < span.min || (target.complete && range.max > span.max)) continue;
    const density = target.values.length / (span.max - span.min + 1);
    const isScattered = density ** values.length < 1e-4 && density < 0.5;
    const fillsIt =
      target.complete &&
      !isUnique &&
      values.length >= Math.max(FEWEST_SERIALS, target.values.length / 2) &&
      span.max - range.max <= (span.max - span.min) / 20;
    if (isScattered || fillsIt) telling.push(to);
  }
  return only(await holders(evidence, from, telling, 1));
}
