import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { load } from "../../src/index.ts";
import { limits } from "../../src/model/limits.ts";
import { classicWeb, faultsOf, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

/** `a: b c` defines a, which uses b and c; `a+:` continues it; `: b` is nameless; `-` has no code. */
function sectionOf(paragraphs) {
  const texts = paragraphs.map((paragraph) => {
    if (paragraph === "-") return "@ Prose.\n";
    const [, name, plus, uses] = /^(\w*)(\+?):(.*)$/.exec(paragraph);
    const lines = (uses.match(/\w+/g) ?? []).map((used) => `@<${used}@>\n`);
    return `@ Prose.\n\n${name ? `@<${name}@> ${plus}=` : "="}\ncode();\n${lines.join("")}`;
  });
  return texts.join("\n");
}

async function numbers(paragraphs, options) {
  const { webs } = await load(folderWith(classicWeb({ Only: sectionOf(paragraphs) }, options)));
  return webs[0].sections[0].paragraphs;
}

describe("paragraph numbers", () => {
  it.each([
    ["go under the paragraph that uses the chunk", [": a b", "a: c", "b:", "c:", "-"], "1 1.1 1.2 1.1.1 2"],
    ["follow the order of definitions, not of uses", [": a b", "b:", "a:"], "1 1.1 1.2"],
    ["go under the first user only", [": a", ": a", "a:"], "1 1.1 1.2"],
    ["take in prose that stands between a parent and its child", [": a", "-", "a:", "-"], "1 1.1 1.2 2"],
    ["leave prose alone when the next child's parent comes later", ["-", "a:", ": a"], "1 2.1 2"],
    ["are given to ancestors first", [": a b", "c:", "a:", "b: c"], "1 1.1.1 1.2 1.1"],
    ["give a continuation no parent by use", [": a", "a:", "a+:"], "1 1.1 2"],
    ["count a continuation as a user", [": a", "a:", "a+: b", "b:"], "1 1.1 2 2.1"],
    ["never make a paragraph its own ancestor", ["a: b", ": a", "b:"], "1.1 1 1.1.1"],
  ])("%s", async (_, paragraphs, expected) => {
    expect((await numbers(paragraphs)).join(" ")).toBe(expected);
  });

  it("are sequential by convention", async () => {
    expect(await numbers([": a", "a:"], { conventions: ["paragraphs are numbered sequentially"] })).toEqual(["1", "2"]);
  });

  it("stay short and distinct in a chain of 5,000 chunks", async () => {
    const chain = Array.from({ length: 5_000 }, (_, depth) => `c${depth}: ${depth < 4_999 ? `c${depth + 1}` : ""}`);
    const all = await numbers([": c0", ...chain]);
    expect(new Set(all).size).toBe(5_001);
    expect(all.at(-1).split(".")).toHaveLength(limits.numberDepth);
  });

  it("are unique, and every link resolves, for any graph of chunks in any order", async () => {
    const chunk = fc.record({
      uses: fc.array(fc.nat(12), { maxLength: 3 }),
      section: fc.nat(2),
      order: fc.nat(),
      more: fc.boolean(),
    });
    const property = fc.asyncProperty(fc.array(chunk, { minLength: 1, maxLength: 14 }), async (chunks) => {
      const sections = [[": c0"], ["-"], ["-"]];
      for (const [index, { uses, section, more }] of [...chunks.entries()].sort(([, a], [, b]) => a.order - b.order)) {
        const later = uses.map((step) => index + 1 + step).filter((other) => other < chunks.length);
        sections[section].push(
          `c${index}: ${later.map((other) => `c${other}`).join(" ")}`,
          ...(more ? ["-", `c${index}+:`] : []),
        );
      }
      const [One, Two, Three] = sections.map((list) => sectionOf(list).replaceAll("@> =", "@> (webwide) ="));
      const { site, diagnostics } = await woven(classicWeb({ One, Two, Three }));
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(site.get("on.html").match(/ id="SP[\d_]+"/g)).toHaveLength(sections[0].length);
      expect(faultsOf(site)).toEqual([]);
    });
    await fc.assert(property, { seed: 1984, numRuns: 40 });
  });
});
