// Reads a query back in words that someone who does not program can check against their question.
import { distinctBy } from "../../common/collections.js";
import { listed } from "../../common/names.js";
import { isTemporal } from "../../common/values.js";
import type {
  Aggregate,
  Condition,
  GroupLeaf,
  Key,
  Member,
  ResolvedQuery,
  RowLeaf,
  Sorting,
  Window,
} from "../../query/resolved.js";
import { isToOne, type Path } from "../../schema/paths.js";
import { AGGREGATE_WORDS, capitalized, inWords, plainAggregate } from "../labels.js";
import { expressionInWords } from "./expressions.js";
import { testInWords } from "./filters.js";

const DIRECTIONS = {
  number: { asc: "lowest first", desc: "highest first" },
  time: { asc: "earliest first", desc: "latest first" },
  string: { asc: "A to Z", desc: "Z to A" },
};

/** Collects a sentence for each named calculation as it meets them. */
class Reader {
  readonly tables = new Set<string>();
  readonly #definitions = new Map<string, string>();

  /** With `qualified`, columns are named with their tables. */
  constructor(private readonly qualified: boolean) {}

  definitions(): string[] {
    return [...this.#definitions.values()];
  }

  query(resolved: ResolvedQuery, isOuter = false): string {
    const { keys, measures, rowFilters, groupFilters, order, includeEmpty, query } = resolved;
    const by = listed(keys.map((key) => this.#leaf(key)));
    const shown =
      measures.length > 0
        ? listed(measures.map((measure) => this.#leaf(measure))) + (by && ` by ${by}`)
        : query.ungrouped
          ? `the ${by} of each record`
          : `each different ${by}`;
    const isSliced = query.limit !== undefined || Boolean(query.offset);
    const isSorted = keys.length > 0 && order.length > 0 && (isOuter || isSliced);
    return [
      shown,
      rowFilters.length > 0 && `where ${this.#all(rowFilters)}`,
      includeEmpty && keys.length > 0 && "including groups that have no rows",
      groupFilters.length > 0 && `keeping the groups where ${this.#all(groupFilters)}`,
      isSorted &&
        `sorted by ${order.map((key) => this.#sorting(key, resolved)).join(", then by ")}`,
      query.offset && `skipping the first ${query.offset}`,
      query.limit !== undefined && `taking the ${query.offset ? "next" : "first"} ${query.limit}`,
    ]
      .filter(Boolean)
      .join(", ");
  }

  #all(conditions: readonly Condition[], conjunction = "and"): string {
    const inWords = (condition: Condition): string => {
      if (condition.kind === "test")
        return `${this.#leaf(condition.member)} ${testInWords(condition, (query) => this.query(query))}`;
      const parts = this.#all(condition.parts, condition.kind);
      return conditions.length > 1 && condition.parts.length > 1 ? `(${parts})` : parts;
    };
    return conditions.map(inWords).join(` ${conjunction} `);
  }

  #sorting({ by, direction }: Sorting, { query }: ResolvedQuery): string {
    const kind = isTemporal(by.type) ? "time" : by.type === "string" ? "string" : "number";
    const pick =
      by.kind === "dimension" && !query.ungrouped
        ? `each group's ${direction === "asc" ? "lowest" : "highest"} `
        : "";
    return `${pick}${this.#leaf(by)} (${DIRECTIONS[kind][direction]})`;
  }

  #leaf(leaf: RowLeaf | GroupLeaf | Key): string {
    switch (leaf.kind) {
      case "key":
        return (leaf.granularity ? `${leaf.granularity} of ` : "") + this.#leaf(leaf.dimension);
      case "column":
        return this.#name(leaf.name, leaf.home.name);
      case "aggregate":
        return this.#aggregate(leaf);
      case "window":
        return this.#window(leaf);
      default:
        return this.#member(leaf);
    }
  }

  #name(name: string, table?: string): string {
    if (table) this.tables.add(table);
    return this.qualified && table ? `${inWords(name)} (${table})` : inWords(name);
  }

  #member(member: Member): string {
    const aggregate = member.kind === "measure" && plainAggregate(member);
    if (aggregate) return this.#aggregate(aggregate);
    const name = this.#name(member.name, member.owner?.name);
    if (member.expression.kind === "column" || this.#definitions.has(name)) return name;
    this.#definitions.set(name, "");
    const meaning = expressionInWords<RowLeaf | GroupLeaf>(member.expression, (leaf) =>
      this.#leaf(leaf),
    );
    const filters =
      member.kind === "measure" && member.filters.length > 0
        ? `, counting only rows where ${this.#all(member.filters)}`
        : "";
    this.#definitions.set(name, `${capitalized(name)} is ${meaning}${filters}.`);
    return name;
  }

  #argument({ argument }: Aggregate | Window): string {
    if (!argument) return "";
    const words = expressionInWords<RowLeaf | GroupLeaf>(argument, (leaf) => this.#leaf(leaf));
    return argument.kind === "call" ? `(${words})` : words;
  }

  #aggregate(aggregate: Aggregate): string {
    this.tables.add(aggregate.home.name);
    if (!aggregate.argument) return `the number of rows in ${aggregate.home.name}`;
    return `the ${AGGREGATE_WORDS[aggregate.fn]} ${this.#argument(aggregate)}`;
  }

  #window(window: Window): string {
    const { fn, within, periods } = window;
    const value = this.#argument(window);
    const peers =
      within.length > 0 ? ` with the same ${listed(within.map((key) => this.#leaf(key)))}` : "";
    const earlier = periods === 1 ? "the period before" : `${periods} periods before`;
    const phrases = {
      share: `${value} as a share of its value over all rows${peers}`,
      rank: `the rank by ${value} among all groups${peers}, 1 for the largest`,
      running_total: `the running total of ${value}`,
      moving_average: `the average of ${value} over the last ${periods} periods, the current one included`,
      previous: `${value} in ${earlier}`,
      change: `the change in ${value} since ${earlier}`,
      percent_change: `the percentage change in ${value} since ${earlier}`,
    };
    return phrases[fn];
  }
}

function joinsInWords(paths: readonly Path[]): string[] {
  const ends = (path: Path) => [path[0]?.from.name, path.at(-1)?.to.name];
  const sentences = paths.map((path) => {
    const [from, to] = ends(path);
    const stops = path.slice(0, -1).map((step) => step.to.name);
    const link = `${from} is joined to ${to}${stops.length > 0 ? ` through ${listed(stops)}` : ""}`;
    return isToOne(path) ? `${link}.` : `${link}, where a row of ${from} may meet many.`;
  });
  return distinctBy(sentences, (sentence) => sentence);
}

/** `paths` are the joins that the plan chose. */
export function explain(
  query: ResolvedQuery,
  paths: readonly Path[],
  hasSeveralTables: boolean,
): string {
  const read = (qualified: boolean) => {
    const reader = new Reader(qualified);
    return { reader, words: reader.query(query, true) };
  };
  const plain = read(false);
  const [table, another] = plain.reader.tables;
  const { reader, words } = another ? read(true) : plain;
  const namesTable = hasSeveralTables && !another && !words.includes(`rows in ${table}`);
  const main = namesTable ? `In ${table}, ${words}.` : `${capitalized(words)}.`;
  const countsOnce =
    query.measures.length > 0 && !paths.every(isToOne)
      ? ["Each row still counts once in a group."]
      : [];
  return [main, ...reader.definitions(), ...joinsInWords(paths), ...countsOnce].join(" ");
}
