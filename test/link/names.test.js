import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { tangle } from "../../src/index.ts";
import { classicWeb } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

async function tangled(sections, options) {
  const { files, diagnostics } = await tangle(folderWith(classicWeb(sections, options)));
  const reports = diagnostics.map(({ severity, message, hint, position: { file, line, column = 1 } }) => {
    return `${basename(file)}:${line}:${column}: ${severity}: ${message} (${hint})`;
  });
  return { words: files[0]?.text.match(/\w+/g).join(" "), reports };
}

describe("chunk names", () => {
  it("are private to their section", async () => {
    const section = (word) => `@ =\n@<part@>\n\n@<part@> =\n${word}\n`;
    expect(await tangled({ One: section("one"), Two: section("two") })).toEqual({ words: "one two", reports: [] });
  });

  it("reach and continue a webwide chunk, unless the section has its own", async () => {
    const { words } = await tangled({
      One: "@ =\n@<part@>\n",
      Two: "@<part@> (webwide) =\nfirst\n",
      Three: "@<part@> +=\nsecond\n",
      Four: "@ =\n@<part@>\n\n@<part@> =\nown\n",
    });
    expect(words).toBe("first second own");
  });

  it("may be abbreviated, to a name of the section before a webwide one", async () => {
    const { words } = await tangled({
      One: "@ =\n@<Read...@>\n@<Wr...@>\n\n@<Read the file@> =\nlocal\n",
      Two: "@<Read the news@> (webwide) =\nfar\n\n@<Write@> (webwide) =\nwritten\n",
    });
    expect(words).toBe("local written");
  });

  it("may be abbreviated where they are defined only by convention", async () => {
    const One = "@ =\n@<Set everything up@>\n\n@<Set...@> =\nready\n";
    const conventions = ["holon names can be abbreviated even at declarations"];
    expect((await tangled({ One }, { conventions })).words).toBe("ready");
    expect((await tangled({ One })).reports.join("\n")).toContain('One.w:6:1: error: the name "Set..." is abbreviated');
  });

  it("may be anything that JavaScript objects have", async () => {
    const One = "@ =\n@<__proto__@>\n@<constructor@>\n\n@<__proto__@> =\na\n\n@<constructor@> =\nb\n";
    expect(await tangled({ One })).toEqual({ words: "a b", reports: [] });
  });
});

describe("mistakes with names", () => {
  it.each([
    [
      "an undefined chunk",
      "@ =\n  @<Raed input@>\n",
      /^One.w:4:3: error: undefined chunk "Raed input" \(did you mean "Read input"/,
    ],
    [
      "an ambiguous abbreviation",
      "@ =\n@<Read...@>\n\n@<Read more@> =\nx\n",
      /:4:1: error: .*ambiguous.*"Read input" or "Read more"/,
    ],
    ["a duplicate", "@<Read input@> =\nx\n", /:9:1: error: chunk "Read input" is defined twice.*One.w:3.*\+=/],
    ["a continuation of nothing", "@<Other@> +=\nx\n", /:3:1: error: chunk "Other" is continued before it is defined/],
    ["a cycle", "@<a@> =\n@<b@>\n\n@<b@> =\n@<c@>\n\n@<c@> =\n@<a@>\n", /:10:1: error: .*"a" → "b" → "c" → "a"/],
    [
      "a use of an early chunk",
      "@ =\n@<a@>\n\n@<a@> (tangled early) =\nx\n",
      /:4:1: error: .*tangled early, so it cannot be used/,
    ],
    ["an unused chunk", "@<Spare@> =\nx\n", /:3:1: warning: unused chunk "Spare"/],
  ])("include %s", async (_, text, expected) => {
    const { reports } = await tangled({ One: `${text}\n@ =\n@<Read input@>\n\n@<Read input@> =\nread\n` });
    expect(reports).toContainEqual(expect.stringMatching(expected));
  });

  it("point to (webwide) when another section has the name", async () => {
    const { reports } = await tangled({ One: "@ =\n@<a@>\n", Two: "@<a@> =\nx\n" });
    expect(reports.at(-1)).toMatch(/undefined chunk "a".*\(webwide\)/);
  });

  it("are all reported in one run", async () => {
    const { reports, words } = await tangled({ One: "@ =\n@<x@>\n@<y@>\n", Two: "@<z@> =\n@<z@>\n" });
    expect(reports.filter((report) => report.includes("error"))).toHaveLength(3);
    expect(words).toBeUndefined();
  });
});
