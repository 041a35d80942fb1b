import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

test("the public types take what callers write, and refuse wrong shapes", () => {
  const program = ts.createProgram([fileURLToPath(new URL("typed-usage.ts", import.meta.url))], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
  const [usage] = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const faults = program.getSemanticDiagnostics(usage);
  expect(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n")),
  ).toEqual([]);
});
