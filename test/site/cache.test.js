// Whatever edits a colony goes through, a build with the cache gives what one without it does.
import fc from "fast-check";
import { expect, it } from "vitest";
import { woven } from "../support/sites.js";
import { folderWith, writeFiles } from "../support/webs.js";

const names = ["app", "tool", "base", "extra"];
const functions = ["alpha", "beta", "gamma", "delta", "epsilon"];
const folderOf = (name) => (name === "app" || name === "tool" ? name : `${name}-module`);
const pick = (list, n) => list[n % list.length];

const paragraph = ({ defines, calls, words, tag }) =>
  `@ Words ${words} on //${calls}// and //base//. ${tag}\n\n=\nint ${defines}(void) {\n\treturn ${calls}();\n}\n`;

function filesOf(webs) {
  const members = webs.map(({ name, to }) => `\tmember: "${name}" at "${folderOf(name)}" to "${to}"\n`);
  const files = webs.flatMap(({ name, title, section, imports, paragraphs }) => [
    [
      `${folderOf(name)}/Contents.w`,
      `Title: ${title}\nLanguage: C\n${imports.map((each) => `Import: ${each}\n`).join("")}\nSections\n\t"${section}" at "code.w"\n`,
    ],
    [`${folderOf(name)}/code.w`, paragraphs.map(paragraph).join("\n")],
  ]);
  return { "colony.inweb": `Colony {\n${members.join("")}}\n`, ...Object.fromEntries(files) };
}

const edits = {
  reword: (web, n) => Object.assign(pick(web.paragraphs, n), { words: n }),
  "call another": (web, n) => Object.assign(pick(web.paragraphs, n), { calls: pick(functions, n) }),
  "rename a function": (web, n) => Object.assign(pick(web.paragraphs, n), { defines: pick(functions, n) }),
  tag: (web, n) => Object.assign(pick(web.paragraphs, n), { tag: n % 2 ? '^"t"' : "" }),
  "add a paragraph": (web, n) => web.paragraphs.unshift({ defines: `f${n}`, calls: "alpha", words: n, tag: "" }),
  "remove a paragraph": (web) => web.paragraphs.length > 1 && web.paragraphs.shift(),
  "retitle the web": (web, n) => Object.assign(web, { title: `${web.name} ${n}` }),
  "retitle the section": (web, n) => Object.assign(web, { section: pick(["Code", "Cod", "Other Things"], n) }),
  move: (web, n) => Object.assign(web, { to: `${n}/${web.name}` }),
  import: (web, n) =>
    folderOf(web.name) === web.name && Object.assign(web, { imports: ["base", "extra"].slice(n % 3) }),
};

/** Keeps copies, as a cache on disk does. */
function newStore() {
  const entries = new Map();
  return { get: (key) => structuredClone(entries.get(key)), set: (key, value) => entries.set(key, value) };
}

it("a cached colony equals a fresh one after every edit", async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(3), fc.nat(30));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 8, maxLength: 8 }), async (steps) => {
    const webs = names.map((name, at) => ({
      name,
      to: name,
      title: name,
      section: "Code",
      imports: at < 2 ? ["base", "extra"].slice(0, 2 - at) : [],
      paragraphs: [{ defines: functions[at], calls: functions[(at + 1) % 4], words: 0, tag: "" }],
    }));
    const folder = folderWith(filesOf(webs));
    const store = newStore();
    await woven(folder, { store });
    for (const [name, web, n] of steps) {
      edits[name](webs[web], n);
      writeFiles(folder, filesOf(webs));
      const afresh = await woven(folder);
      expect(afresh.site.size).toBeGreaterThan(20);
      expect(await woven(folder, { store })).toEqual(afresh);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 12 });
});

it("a file that is not parsed again still links into one that is", async () => {
  const web = (store) => ({
    "a.nw": `<<main.py>>=\nfrom store import *\nmake().size\n@\n<<store.py>>=\n${store}\n@\n`,
  });
  const folder = folderWith(web("def make(): pass"));
  const options = { entry: "a.nw", store: newStore() };
  await woven(folder, options);
  writeFiles(folder, web("class Store:\n  size = 1\ndef make() -> Store: pass"));
  const cached = await woven(folder, options);
  expect(cached.site.get("a.html")).toContain('<a href="#SP2" class="d">size</a>');
  expect(cached).toEqual(await woven(folder, { entry: "a.nw" }));
});

it("a page is rendered again when an asset that its theme inlines changes", async () => {
  const folder = folderWith({
    "a.md": "Text.",
    "theme/templates/extra-head.eta": '<style><%~ it.inline("own.css") %></style>',
    "theme/assets/own.css": "p{color:red}",
  });
  const options = { entry: "a.md", theme: `${folder}/theme`, store: newStore() };
  await woven(folder, options);
  writeFiles(folder, { "theme/assets/own.css": "p{color:blue}" });
  expect((await woven(folder, options)).site.get("a.html")).toContain("p{color:blue}");
});
