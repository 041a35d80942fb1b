import { groupBy } from "./collections.js";
import { looseName } from "./names.js";

/** Finds things by name: exactly if that matches any, else ignoring case, spaces and underscores. */
export class NameIndex<T> {
  readonly #exact: Map<string, T[]>;
  readonly #loose: Map<string, T[]>;

  constructor(items: readonly T[], nameOf: (item: T) => string) {
    this.#exact = groupBy(items, nameOf);
    this.#loose = groupBy(items, (item) => looseName(nameOf(item)));
  }

  exactly(name: string): readonly T[] {
    return this.#exact.get(name) ?? [];
  }

  loosely(name: string): readonly T[] {
    return this.#loose.get(looseName(name)) ?? [];
  }

  find(name: string): readonly T[] {
    return this.#exact.get(name) ?? this.loosely(name);
  }
}
