import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as vega from "vega";
import { describe, expect, onTestFinished, test } from "vitest";
import { renderChart } from "../../src/render/index.js";
import { MARKUP, resultHolding, sales } from "./support.js";

const bars = await sales();
const refusal = (words: string) => ({
  name: "SemanticAgentError",
  code: "invalid_query",
  message: expect.stringContaining(words),
});

describe.each(["bar", "line", "pie"] as const)("a %s chart", (type) => {
  test("becomes an SVG, and a PNG of twice its size, and is left unchanged", async () => {
    const result = await sales({ type, dimensions: ["city"] });
    const before = structuredClone(result);
    const [svg, png] = await Promise.all([renderChart(result, "svg"), renderChart(result, "png")]);
    expect(svg).toMatch(/^<svg .*>Sum of amount by City<\/text>/);
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.readUInt32BE(16)).toBe(2 * Number(svg.match(/ width="(\d+)"/)?.[1]));
    expect(result).toStrictEqual(before);
  });
});

test("Vega's own way of measuring text is put back", async () => {
  const { width } = vega.textMetrics;
  await Promise.all([renderChart(bars, "svg"), renderChart(bars, "svg")]);
  expect(vega.textMetrics.width).toBe(width);
});

test("markup stays text, and characters that XML forbids do not spoil a PNG", async () => {
  const result = await resultHolding(`${MARKUP}\u0001\uffff`);
  expect(await renderChart(result, "svg")).not.toContain("<img");
  expect(await renderChart(result, "html")).not.toContain("<img");
  expect((await renderChart(result, "png")).toString("latin1", 1, 4)).toBe("PNG");
});

describe("a page", () => {
  test("shows a number", async () => {
    const html = await renderChart(await sales({}), "html");
    expect(html).toContain('<p class="value">1,600.5</p>');
    expect(html).not.toMatch(/<svg|<script|<table/);
  });

  test("shows a table, and says when rows were cut off", async () => {
    const table = await sales({ dimensions: ["city"] });
    const html = await renderChart({ ...table, truncated: true }, "html");
    expect(html).toContain("<h1>Sum of amount by City</h1>");
    expect(html).toContain("The first 3 rows");
    expect(html).toContain('>Oslo</td><td class="number">1,200</td>');
  });
});

describe("refuses", () => {
  const question = { type: "clarification", question: "Which year?", options: [] };
  test.each([
    ["a number as SVG", () => sales({}), "svg", "A number has no chart"],
    ["a table as PNG", () => sales({ dimensions: ["city"] }), "png", "A table has no chart"],
    ["a chart that became a number", () => sales({ type: "pie" }), "svg", "no dimension"],
    ["a clarification", () => question, "html", "Which year?"],
    ["a declined question", () => ({ type: "unanswerable", reason: "No rain." }), "svg", "No rain"],
    ["an unknown format", () => bars, "pdf", '"pdf" is not a format'],
    ["a bare spec", () => bars.chart, "svg", "a whole result"],
    ["nothing", () => undefined, "svg", "a whole result"],
    ["a broken spec", () => ({ ...bars, chart: {} }), "svg", "cannot be drawn"],
  ])("%s", async (_, input, format, words) => {
    await expect(renderChart(await input(), format)).rejects.toMatchObject(refusal(words));
  });

  test.each(["svg", "png", "html"] as const)(
    "to load what a spec names, for %s",
    async (format) => {
      const requests: unknown[] = [];
      const server = createServer((request, response) => {
        requests.push(request.url);
        response.end("[]");
      });
      onTestFinished(() => void server.close());
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/x`;
      for (const edit of [
        { data: { url } },
        { mark: { type: "image", url, width: 9, height: 9 } },
      ]) {
        const edited = { ...bars, chart: { ...bars.chart, ...edit } };
        await expect(renderChart(edited, format)).rejects.toMatchObject(refusal("loads nothing"));
      }
      expect(requests).toEqual([]);
    },
  );
});
