// A column that the named table lacks is not another table's namesake: authors have no age just
// because their readers do.
import { fail } from "../../common/faults.js";
import { quote } from "../../common/names.js";
import type { TableOutline } from "../../query/outline.js";
import { isAmount } from "../clauses/quantities.js";
import type { Member, Mention } from "../clauses/types.js";
import { PEOPLE } from "../terms/english.js";
import { stemsOf } from "../terms/words.js";
import { isLabel, isToOne } from "./tables.js";

const nounOf = ({ name }: TableOutline) => stemsOf(name).at(-1) ?? "";

/** Fails where the words speak of `owner`, but `member` is a fact about something else. */
export function checkOwnership(
  { text, describes }: Mention,
  member: Member,
  owner: TableOutline,
  tables: readonly TableOutline[],
): void {
  const { table } = member;
  const [rises, falls] = [isToOne(owner, table, tables), isToOne(table, owner, tables)];
  if ((rises && falls) || stemsOf(text).includes(nounOf(table))) return;
  const arePeople = PEOPLE.has(nounOf(owner)) && PEOPLE.has(nounOf(table));
  // "Students in Algebra" names a course, while "the names of books" are not their authors'.
  const isForeign = describes
    ? !isLabel(member) && (arePeople || !rises)
    : isLabel(member) || arePeople || (isAmount(member) ? !falls : !rises && !falls);
  if (isForeign) fail(`I found ${quote(text)} in ${table.name}, but not in ${owner.name}.`);
}
