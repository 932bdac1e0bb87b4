// Whatever edits a web goes through, the server gives what a build from nothing would.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/build.ts";
import { serve } from "../../src/commands/serve/index.ts";
import { classicWeb } from "../support/sites.js";
import { filesIn, folderWith, read, writeFiles } from "../support/webs.js";
import { eventually, get, withoutLiveScript } from "./support.js";

const titles = ["Alpha", "Beta", "Gamma", "Delta", "Epsilon"];
const pick = (list, n) => list[n % list.length];

/** Each section defines one chunk and one function, uses the chunks listed, and adds to a chunk that all share. */
function filesOf(sections) {
  const text = ({ title, chunk, uses, words }, index) => `@ ${words} See //${pick(sections, index + 1).title}//.

=
function ${title.toLowerCase()}() {
  ${pick(titles, words).toLowerCase()}();
${uses.map((name) => `  @<${name}@>\n`).join("")}${index === 0 ? "  @<Shared@>\n" : ""}}

@<${chunk}@> (webwide) =
work(${words});

@<Shared@> ${index === 0 ? "(webwide) =" : "+="}
from("${title}");
`;
  return classicWeb(Object.fromEntries(sections.map((section, index) => [section.title, text(section, index)])));
}

const edits = {
  "reword a section": (sections, a, b) => {
    pick(sections, a).words = b;
  },
  "rename a chunk": (sections, a, b) => {
    const section = pick(sections, a);
    const [before, after] = [section.chunk, `${section.title} part ${b}`];
    section.chunk = after;
    for (const other of sections) other.uses = other.uses.map((name) => (name === before ? after : name));
  },
  "move a use": (sections, a, b) => pick(sections, b).uses.push(...pick(sections, a).uses.splice(0, 1)),
  "add a section": (sections, a, b) => {
    const title = titles.find((name) => sections.every((section) => section.title !== name));
    if (!title) return;
    pick(sections, b).uses.push(`${title} part`);
    sections.splice(a % (sections.length + 1), 0, { title, chunk: `${title} part`, uses: [], words: b });
  },
  "remove a section": (sections, a) => {
    if (sections.length === 1) return;
    const [{ chunk }] = sections.splice(a % sections.length, 1);
    for (const other of sections) other.uses = other.uses.filter((name) => name !== chunk);
  },
  "reorder the sections": (sections, a) => sections.unshift(...sections.splice(a % sections.length, 1)),
};

/** Touches only the files that differ, as an author would. */
function bringUpToDate(folder, files) {
  const present = filesIn(folder).filter((name) => name.endsWith(".w"));
  for (const name of present.filter((old) => !(old in files))) rmSync(join(folder, name));
  for (const [name, text] of Object.entries(files)) {
    if (!present.includes(name) || read(folder, name) !== text) writeFiles(folder, { [name]: text });
  }
}

async function expectCleanBuild(url, folder, everServed) {
  const { site, code } = await compile(folder, { site: true, tangle: true });
  const clean = new Map((await site.all()).map(({ path, content }) => [path, content]));
  for (const path of clean.keys()) everServed.add(path);
  for (const path of everServed) {
    const { status, text } = await get(url, `/${path}`);
    const content = clean.get(path);
    expect([path, status]).toEqual([path, content === undefined ? 404 : 200]);
    if (content === undefined) continue;
    const expected = (content.copyOf ? readFileSync(content.copyOf) : Buffer.from(content)).toString();
    expect(withoutLiveScript(text), path).toBe(expected);
  }
  await eventually(() => read(folder, "Tangled/Demo.js")).toBe(Buffer.from(code[0].files[0].content).toString());
}

const step = fc.record({
  edit: fc.constantFrom(...Object.keys(edits)),
  a: fc.nat(20),
  b: fc.nat(20),
  slip: fc.boolean(),
});

test("after any series of edits, every file served equals that of a clean build", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 8 }), async (steps) => {
    const sections = titles.slice(0, 3).map((title, words) => ({ title, words, chunk: `${title} part`, uses: [] }));
    for (const [index, section] of sections.entries()) section.uses.push(pick(sections, index + 1).chunk);
    const folder = folderWith(filesOf(sections));
    const { url, close } = await serve(folder, { port: 0, tangle: true });
    try {
      const everServed = new Set();
      await expectCleanBuild(url, folder, everServed);
      for (const { edit, a, b, slip } of steps) {
        if (slip) {
          writeFiles(folder, { [`${pick(sections, b).title}.w`]: "Broken.\n\n@ \n=\n@<Nowhere@>\n" });
          await get(url, "/");
        }
        edits[edit](sections, a, b);
        bringUpToDate(folder, filesOf(sections));
        await expectCleanBuild(url, folder, everServed);
      }
    } finally {
      await close();
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 8, endOnFailure: true });
});

test("in a colony, an edit tangles again only the programs that it is part of", async () => {
  const webs = {
    "lib-module": classicWeb({ Part: "@ \n=\nold();\n" }),
    user: classicWeb({ Main: "@ \n=\nuse();\n" }, { metadata: "Import: lib\n" }),
    other: classicWeb({ Main: "@ \n=\nother();\n" }),
  };
  const members = Object.keys(webs).map((name) => `\tmember: "${name}" at "${name}" to "${name}"\n`);
  const folder = folderWith({ "colony.inweb": `Colony {\n${members.join("")}}\n` });
  for (const [name, files] of Object.entries(webs)) writeFiles(join(folder, name), files);
  const options = { site: false, tangle: true, memory: new Map() };
  const before = await compile(folder, options);
  writeFiles(join(folder, "lib-module"), classicWeb({ Part: "@ \n=\nfresh();\n" }));
  const after = await compile(folder, options);
  expect(after.tangled.map((file, index) => file === before.tangled[index])).toEqual([false, true]);
  const filesOf = ({ code }) => code.map(({ files }) => files);
  expect(filesOf(after)).toEqual(filesOf(await compile(folder, { site: false, tangle: true })));
});
