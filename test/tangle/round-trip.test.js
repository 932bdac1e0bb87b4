// A program that is cut into chunks at random tangles to itself, or there is a diagnostic.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CodeAbove } from "../../src/languages/context.ts";
import { grammarOf, withGrammars } from "../../src/languages/grammar.ts";
import { languageOfFile } from "../../src/languages/index.ts";
import { loadedFile } from "../support/loading.js";
import { filesIn, read, repository } from "../support/webs.js";
import { cutIntoWeb, seeded } from "./cutting.js";

const folder = join(repository, "test/fixtures/programs");
const cuttings = 12;

describe.each(filesIn(folder))("%s", (name) => {
  const text = read(folder, name);
  const language = languageOfFile(name).id;

  test("comes back whole, and mostly without a warning", async () => {
    let quiet = 0;
    for (let seed = 1; seed <= cuttings; seed++) {
      const web = await cutIntoWeb(text, language, seeded(seed * 7919));
      const { code, reports } = await loadedFile("a.md", web);
      if (reports.length > 0) continue;
      expect(code.out, web).toBe(text);
      quiet++;
    }
    expect(quiet).toBeGreaterThan(cuttings * 0.75);
  });

  if (!languageOfFile(name).plainCode) return;
  test("is read without the grammar as it is with it", () =>
    withGrammars(() => {
      const grammar = grammarOf(language);
      let above = CodeAbove.empty(language);
      let state = grammar.start;
      for (const line of text.split("\n")) {
        const spans = grammar.spansIn(line, state);
        for (const { index } of line.matchAll(/\b\w(?!["'])/g)) {
          const kind = spans.find(({ start, end }) => start <= index && index < end)?.kind ?? "code";
          expect(above.contextAt(line, index).kind, `${line} at ${index}`).toBe(kind);
        }
        above = above.followedBy(line);
        state = grammar.stateAfter(line, state);
      }
    }));
});
