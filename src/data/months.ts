const ENGLISH =
  "january february march april may june july august september october november december";
const OTHER_LANGUAGES = ["de", "fr", "es", "it", "pt", "nl"];

let numbersByName: Map<string, number> | undefined;
let hasOtherLanguages = false;

/** A month's number from its name or the first three or more letters of it; 0 if it is none. */
export function monthOf(name = ""): number {
  const lower = name.toLowerCase();
  numbersByName ??= withNames(new Map(), ENGLISH.split(" "));
  // `Intl` is slow to start, so it is asked only once English has failed.
  if (!numbersByName.has(lower) && !hasOtherLanguages) {
    hasOtherLanguages = true;
    for (const language of OTHER_LANGUAGES) withNames(numbersByName, namesIn(language));
  }
  return numbersByName.get(lower) ?? 0;
}

function namesIn(language: string): string[] {
  const { format } = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
  return Array.from({ length: 12 }, (_, month) => format(Date.UTC(2000, month)).toLowerCase());
}

function withNames(numbers: Map<string, number>, names: readonly string[]): Map<string, number> {
  for (const [at, name] of names.entries()) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      // A start that two months share, such as the French `jui`, names neither.
      numbers.set(start, (numbers.get(start) ?? at + 1) === at + 1 ? at + 1 : 0);
    }
  }
  return numbers;
}
