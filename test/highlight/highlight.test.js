// Code becomes runs of token classes, by shiki's grammars and our own.
import fc from "fast-check";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { describe, expect, it, vi } from "vitest";
import { languageId } from "../../src/languages/index.ts";
import { limits } from "../../src/model/limits.ts";
import { ownGrammars } from "../../src/site/highlight/grammars/index.ts";
import { highlight, isKnownLanguage, tokenClasses } from "../../src/site/highlight/index.ts";
import { RunBuilder } from "../../src/site/highlight/runs.ts";
import { classOfScope } from "../../src/site/highlight/scopes.ts";
import { textMateTokeniser } from "../../src/site/highlight/textmate.ts";

/** Shows a keyword as `k‹if›`. */
function marked(text, runs) {
  let shown = "";
  for (let at = 0; at < runs.length; at += 2) {
    const run = text.slice(runs[at - 2] ?? 0, runs[at]);
    shown += runs[at + 1] ? `${tokenClasses[runs[at + 1]]}‹${run}›` : run;
  }
  return shown;
}

const coloured = async (text, language) => marked(text, await highlight(text, languageId(language)));
const unmarked = (shown) => shown.replace(/.‹|›/g, "");

describe("colouring", () => {
  it.each([
    ["C", 'p‹#include› s‹<a.h>›\nk‹static const› t‹int› f‹f›() { k‹return› s‹"\\"//"› + n‹0x1F›; } c‹/* a\nb */›'],
    ["InC", 'k‹if› (f‹Str::eq›(a<b, s‹I"x"›)) c = s‹\'"\'›; c‹// d›'],
    ["InC", "t‹<a-b>› k‹::=›\n\tisn't t‹<c>› | k‹==>› { n‹TRUE›, - }"],
    ["Preform", "t‹<a>› k‹::=› the n‹...› t‹<b>› c‹/* c */›"],
    ["Inform 6", '[ f‹Main› x; k‹print› s‹"a!\nb"›, n‹$FF›; c‹! c›'],
    ["Inform 7", 'd‹Chapter 1 - Ants›\nk‹Instead› of digging: c‹[no]›\n\tk‹say› s‹"[a]"›.'],
    ["Inter", "k‹inv› f‹!return›\n\tk‹val› n‹17›"],
    ["ConsoleText", "c‹$› f‹ls› d‹-l› a-b\nit's $5"],
    ["Python", 'k‹def› f‹f›(): k‹return› y + n‹1› c‹# a›\nx = s‹"""a\nb"""›'],
    ["JavaScript", "k‹const› a = s‹`b›p‹${›____p‹}›s‹`›; f‹c›(n‹2›);"],
    ["Go", 'k‹func› f‹a›() { k‹return› s‹"é😀"› } c‹// b›'],
    ["Makefile", "f‹all›: a c‹# b›"],
    ["None", "if (a) 1"],
  ])("%s", async (language, expected) => expect(await coloured(unmarked(expected), language)).toBe(expected));

  it("has no runs for no text", async () => {
    expect([...(await highlight("", "c")), ...(await highlight("", "python"))]).toEqual([]);
  });

  it.each(["C", "Rust"])("leaves a very long line of %s plain, and carries on after it", async (language) => {
    const long = "1".repeat(limits.highlightedLine + 1);
    const expected = `${long}\nc‹/* a\n›${long}c‹\nb */›\nn‹${long.slice(1)}›\n${long}`;
    expect((await coloured(unmarked(expected), language)).replaceAll("\n", "")).toBe(expected.replaceAll("\n", ""));
  });

  it("is the same however slow the machine", async () => {
    const before = await coloured("a = [1, 2, 3] # b", "python");
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => 60_000 * now++);
    const after = await coloured("a = [1, 2, 3] # b", "python");
    clock.mockRestore();
    expect(after).toBe(before);
  });

  it("is the same whatever was loaded before", async () => {
    const text = "```ruby\ndef a; 1; end\n```";
    const alone = await coloured(text, "markdown");
    vi.resetModules();
    const fresh = await import("../../src/site/highlight/index.ts");
    await fresh.highlight("1", "ruby");
    expect(marked(text, await fresh.highlight(text, "markdown"))).toBe(alone);
  });
});

describe("languages", () => {
  it.each(["Inform 6", "C++", "sh", "elisp", "Dockerfile", "ACME", "BoxArt", "Inter Pipeline", "dart"])(
    "include %s",
    async (name) => expect(await isKnownLanguage(languageId(name))).toBe(true),
  );

  it.each(["nosuch", "../index", "constructor", "__proto__", ""])("exclude %j, which is plain", async (name) => {
    expect(await isKnownLanguage(name)).toBe(false);
    expect([...(await highlight("if 1", name))]).toEqual([4, 0]);
  });
});

describe.each([...ownGrammars])("our grammar for %s", (language, grammar) => {
  const pieces = `/* */ // " ' \\ ! [ ] (- -) ( ) # #include <a> <<b>> ::= ==> ... $ $1F -x @op if int say val internal
    A::b I x 1.5 Table To`.split(/\s+/);
  const fragments = fc.array(fc.constantFrom(...pieces, " ", " ", "\t", "\n", "\n"), { maxLength: 30, size: "max" });

  it("uses scopes that have a colour", () => {
    for (const { name } of grammar.patterns) expect(classOfScope.get(name), name).toBeGreaterThan(0);
  });

  it("gives what shiki makes of it", async () => {
    const engine = await createOnigurumaEngine(import("shiki/wasm"));
    const shiki = textMateTokeniser({ scopeName: grammar.scopeName, grammars: [grammar], engine });
    // The two may part white space differently, which no reader can see.
    const visible = (text, runs) => marked(text, runs).replace(/\s/g, "");
    const agree = fc.asyncProperty(fragments, async (parts) => {
      const text = parts.join("");
      const runs = new RunBuilder(text);
      shiki(text, (...token) => runs.add(...token));
      expect(visible(text, await highlight(text, language))).toBe(visible(text, runs.finish()));
    });
    await fc.assert(agree, { seed: 1, numRuns: 1000 });
  });
});
