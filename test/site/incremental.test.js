// After an edit, a build reads only the webs that it reaches, and still gives what a fresh one does.
import { readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { buildAndWrite } from "../../src/commands/build/index.ts";
import { SourceFiles } from "../../src/files/source-files.ts";
import { filesIn, folderWith, writeFiles } from "../support/webs.js";

beforeEach(() => vi.stubEnv("XDG_CACHE_HOME", folderWith({})));
afterEach(() => vi.restoreAllMocks());

const preform = "<greeting> ::=\n\thello\n";

/** `grammar` holds Preform, so it has no tangled view. `unlisted` is no member. */
const colony = {
  grammar: { language: "InC", imports: ["base", "extra"], opening: preform },
  tool: { language: "InC", imports: ["unlisted", "base"] },
  alone: { language: "InC" },
  script: { language: "TypeScript", imports: ["library"] },
  "base-module": { language: "InC" },
  "extra-module": { language: "InC" },
  "library-module": { language: "TypeScript" },
  "unlisted-module": { language: "InC" },
};
const nameOf = (folder) => folder.replace("-module", "");
const members = Object.keys(colony).filter((folder) => folder !== "unlisted-module");
const fenced = (header, code) => `${header}\n\`\`\`\n${code}\n\`\`\`\n`;

function sectionOf(folder, { paragraphs, opening = colony[folder].opening }) {
  const { language } = colony[folder];
  const texts = paragraphs.map(({ words = "Words.", defines, calls = "0", more = "" }) => {
    const code = `${language === "InC" ? "int" : "function"} ${defines}() {\n\treturn ${calls};\n}`;
    return `${words}\n\n${code.replace(/^/gm, "\t")}\n\n${more}`;
  });
  const grammar = opening ? `Grammar.\n\n${opening.replace(/^/gm, "\t")}\n` : "";
  return `# Code\n\n${grammar}${texts.join("\n")}`;
}

function filesOf(state) {
  const listed = members.map((folder) => `\tmember: "${nameOf(folder)}" at "${folder}" to "${nameOf(folder)}"\n`);
  const files = {
    "colony.inweb": `Colony {\n\tmember: "home" at "home.md" to ""\n${listed.join("")}}\n`,
    "home.md": `# Home\n\n${state.home}\n`,
  };
  for (const [folder, { language, imports = [] }] of Object.entries(colony)) {
    const head = `Title: ${nameOf(folder)}\nLanguage: ${language}\n${imports.map((name) => `Import: ${name}\n`).join("")}`;
    files[`${folder}/Contents.w`] = `${head}\nSections\n\tCode\n`;
    files[`${folder}/Code.md`] = sectionOf(folder, state[folder]);
    files[`${folder}/Figures/plan.svg`] = "<svg/>";
  }
  return files;
}

function startingState() {
  const own = (folder) => [0, 1].map((at) => ({ defines: `${nameOf(folder)}_${at}` }));
  return {
    home: "Words.",
    ...Object.fromEntries(Object.keys(colony).map((each) => [each, { paragraphs: own(each) }])),
  };
}

/** Builds a copy of the colony with the cache, again and again. */
function site(options, state = startingState()) {
  const folder = folderWith(filesOf(state));
  let saved = filesOf(state);
  const build = async (more) => {
    const settings = { cache: true, out: join(folder, "site"), tangleOut: join(folder, "code"), ...options, ...more };
    const { diagnostics, written } = await buildAndWrite(join(folder, "colony.inweb"), settings);
    const paths = written ? [...written.written, ...written.unchanged].sort() : [];
    const inOutput = filesIn(folder).filter((path) => /^(site|code)\b/.test(path));
    return { diagnostics, paths, files: inOutput.map((path) => [path, readFileSync(join(folder, path), "latin1")]) };
  };
  return {
    folder,
    state,
    build,
    /** Saves only what has changed, builds, and checks that against a fresh build. Gives the webs that it read. */
    async rebuild() {
      const now = filesOf(state);
      writeFiles(folder, Object.fromEntries(Object.entries(now).filter(([path, text]) => saved[path] !== text)));
      saved = now;
      const reading = vi.spyOn(SourceFiles.prototype, "read");
      const cached = await build();
      const sections = reading.mock.calls.filter(([path, , wantedAt]) => wantedAt && basename(path) === "Code.md");
      reading.mockRestore();
      // A fresh build that agrees writes nothing, and so leaves the cache good.
      expect(cached).toEqual(await build({ cache: false }));
      return [...new Set(sections.map(([path]) => nameOf(basename(dirname(path)))))].sort().join(" ");
    },
  };
}

const first = (state, folder) => state[folder].paragraphs[0];
const changing = (folder, fields) => (state) => Object.assign(first(state, folder), fields);
const everything = "alone base extra grammar library script tool unlisted";

describe("the webs that are read", () => {
  const cases = {
    "words in a program of its own": [changing("alone", { words: "Other." }), "alone"],
    "words in a program with modules": [changing("tool", { words: "Other." }), "base tool unlisted"],
    "words in a module whose program is not shown": [changing("extra-module", { words: "Other." }), "extra"],
    "words in a module whose program is shown": [changing("base-module", { words: "Other." }), "base tool unlisted"],
    "words in a module that is no member": [changing("unlisted-module", { words: "Other." }), "base tool unlisted"],
    "words in a parsed module": [changing("library-module", { words: "Other." }), "library script"],
    "words in a single page": [(state) => Object.assign(state, { home: "Other." }), ""],
    "a call into another module": [changing("extra-module", { calls: "base_1()" }), "base extra"],
    "a name that no other web has": [changing("extra-module", { defines: "novel" }), "extra"],
    "a chunk that the program can see": [
      changing("extra-module", { more: `More.\n\n${fenced("{{Top}} (webwide and tangled early) =", "int top;")}` }),
      "base extra grammar",
    ],
    "a link to another web's heading": [
      changing("alone", { words: "[It](../extra-module/Code.md#SP2)" }),
      "alone extra",
    ],
    "an error": [changing("alone", { more: `More.\n\n${fenced("{{Lost}} +=", "int lost;")}` }), everything],
  };

  it.each(Object.keys(cases))("after %s", async (name) => {
    const [edit, read] = cases[name];
    const { state, build, rebuild } = site({ tangle: false });
    expect((await build()).diagnostics).toEqual([]);
    edit(state);
    expect(await rebuild()).toBe(read);
  });

  it("include the program of a module when that is tangled", async () => {
    const { state, build, rebuild } = site({ tangle: true });
    await build();
    changing("extra-module", { calls: "1" })(state);
    expect(await rebuild()).toBe("base extra grammar");
  });

  const renumbering = (state) => state["extra-module"].paragraphs.unshift({ defines: "novel" });
  const inOwnFile = { more: `More.\n\n${fenced("{{own.c}} (tangled to own.c) =", "base_1();")}` };
  const dependents = {
    "has a word that comes to mean something": [
      changing("grammar", { calls: "novel()" }),
      renumbering,
      "base extra grammar",
    ],
    "calls a function that moves": [changing("grammar", { calls: "extra_1()" }), renumbering, "base extra grammar"],
    "refers to a function that moves": [changing("alone", { words: "//extra: extra_1//" }), renumbering, "alone extra"],
    "defines a function whose caller moves": [
      changing("extra-module", { calls: "base_1()" }),
      renumbering,
      "base extra",
    ],
    "links to a heading that appears": [
      changing("alone", { words: "[It](../extra-module/Code.md#heading)" }),
      changing("extra-module", { words: "## Heading\n\nWords." }),
      "alone extra",
    ],
    "includes the text of a section": [
      changing("alone", { words: "{{#include ../extra-module/Code.md}}" }),
      changing("extra-module", { words: "Other." }),
      "alone extra",
    ],
    "includes a tangled file": [
      changing("extra-module", { words: "{{#include ../alone/Tangled/alone.c}}" }),
      changing("alone", { calls: "1" }),
      "alone extra",
    ],
    "names a word in a module that is no member": [
      changing("alone", { words: "//tool: novel//" }),
      changing("unlisted-module", { defines: "novel" }),
      "alone base tool unlisted",
    ],
    "shows a file of a module, which is edited": [
      changing("extra-module", inOwnFile),
      changing("extra-module", { more: inOwnFile.more.replace("base_1", "other") }),
      "base extra grammar",
    ],
    "shows a file of a module, whose link moves": [
      changing("extra-module", inOwnFile),
      (state) => state["base-module"].paragraphs.unshift({ defines: "novel" }),
      "base extra grammar tool unlisted",
    ],
    "comes to have a tangled view": [
      (state) => {
        state.grammar.opening = "";
        state["extra-module"].opening = preform;
      },
      (state) => Object.assign(state["extra-module"], { opening: "" }),
      "base extra grammar",
    ],
  };

  it.each(Object.keys(dependents))("include one that %s", async (name) => {
    const [prepare, edit, read] = dependents[name];
    const state = startingState();
    prepare(state);
    const { build, rebuild } = site({ tangle: false }, state);
    await build();
    edit(state);
    expect(await rebuild()).toBe(read);
  });

  it("are all of them once a page has been deleted", async () => {
    const { folder, state, build, rebuild } = site({ tangle: false });
    await build();
    rmSync(join(folder, "site/tool/index.html"));
    changing("alone", { words: "Other." })(state);
    expect(await rebuild()).toBe(everything);
  });
});

it("a skipped web keeps its warnings, its figures and its maths", async () => {
  const state = startingState();
  changing("tool", { words: "See //Nowhere//, $x^2$ and ![a plan](plan.svg)" })(state);
  changing("unlisted-module", { calls: '"[[Author]]"' })(state);
  const { build, rebuild } = site({ tangle: true }, state);
  const { diagnostics } = await build();
  expect(diagnostics.map(({ excerpt }) => excerpt)).toEqual([
    expect.stringContaining("Author"),
    expect.stringContaining("Nowhere"),
  ]);
  for (const words of ["One.", "Two."]) {
    changing("alone", { words })(state);
    expect(await rebuild()).toBe("alone");
  }
});

it.each([
  ["is listed twice", 'member: "again" at "alone" to "again"'],
  [
    "shares its file and title with another",
    ["one", "two"]
      .map(
        (name) =>
          `member: "${name}" to "${name}"\nWeb "${name}" {\n\tTitle: Same\n\tSections\n\t\t"Code" at "${name}.md"\n}`,
      )
      .join("\n"),
  ],
])("no web is skipped when one %s", async (_, member) => {
  const { folder, state, build, rebuild } = site({ tangle: false });
  const listing = filesOf(state)["colony.inweb"].replace(/\}\n$/, `${member.replace(/^/gm, "\t")}\n}\n`);
  writeFiles(folder, { "colony.inweb": listing, "one.md": "One.", "two.md": "Two.\n\n## More\n\nWords." });
  expect((await build()).diagnostics).toEqual([]);
  changing("tool", { words: "Other." })(state);
  expect(await rebuild()).toBe(everything);
});

const folders = Object.keys(colony);
const pick = (list, n) => list[n % list.length];
const nameFrom = (n) => pick([...folders.flatMap((each) => [0, 1].map((at) => `${nameOf(each)}_${at}`)), "novel"], n);
const wordsFrom = (n, m) =>
  pick(
    [
      `Words ${m}.`,
      `See //${nameFrom(m)}//.`,
      `See //${nameOf(pick(members, m))}: ${nameFrom(m * 2)}//.`,
      `See //tool: unlisted_${m % 2}//.`,
      `See [it](/${pick(members, m)}/Code.md#heading).`,
      `See [it](/${pick(members, m)}/Code.md#SP3).`,
      "## Heading\n\nWords.",
      "![a plan](plan.svg)",
      "$x^2$",
      "{{#chunk Top}}",
      `{{#tangled ${pick(["alone.c", "grammar.c"], m)}}}`,
      `{{#include ../${pick(["alone/Tangled/alone.c", "tool/Figures/plan.svg"], m)}}}`,
    ],
    n,
  );
const chunks = ["{{Top}} (webwide and tangled early) =", "{{Spare}} =", "{{Top}} +=", "{{own.c}} (tangled to own.c) ="];

const edits = {
  reword: (web, n, m) => Object.assign(pick(web.paragraphs, m), { words: wordsFrom(n, m) }),
  call: (web, n, m) => Object.assign(pick(web.paragraphs, m), { calls: `${nameFrom(n)}()` }),
  rename: (web, n, m) => Object.assign(pick(web.paragraphs, m), { defines: nameFrom(n) }),
  "add a paragraph": (web, n) => web.paragraphs.unshift({ defines: `added_${n}` }),
  "remove a paragraph": (web) => web.paragraphs.length > 1 && web.paragraphs.shift(),
  "add a chunk": (web, n, m) =>
    Object.assign(web.paragraphs[0], {
      more: n % 5 === 4 ? "" : `More.\n\n${fenced(chunks[n % 5], `${nameFrom(m)};`)}`,
    }),
  "reword the home page": (_, n, m, state) => Object.assign(state, { home: wordsFrom(n, m) }),
};
const kinds = [...Object.keys(edits), "reword", "reword", "call", "call", "rename"];

it.each([false, true])(
  "any series of edits gives what a fresh build does, with tangle %s",
  async (tangle) => {
    const edit = fc.tuple(fc.constantFrom(...kinds), fc.constantFrom(...folders), fc.nat(1_000), fc.nat(1_000));
    const reads = [];
    const property = fc.asyncProperty(fc.array(edit, { minLength: 20, maxLength: 20 }), async (steps) => {
      const { state, build, rebuild } = site({ tangle, baseUrl: "https://example.org/" });
      await build();
      for (const [kind, folder, n, m] of steps) {
        const before = structuredClone(state);
        edits[kind](state[folder], n, m, state);
        reads.push(await rebuild());
        if ((await build()).paths.length === 0) Object.assign(state, before);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: Number(process.env.EDIT_SERIES ?? 1), endOnFailure: true });
    expect(reads.filter((read) => read !== everything).length).toBeGreaterThan(reads.length / 3);
  },
  0,
);
