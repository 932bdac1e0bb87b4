// Which chunks the documents of a folder share, when nothing says which of them make one program.
import { expect, test } from "vitest";
import { buildAndWrite } from "../../src/commands/build/index.ts";
import { tangled, text } from "../support/projects.js";
import { folderWith, read, writeFiles } from "../support/webs.js";

const chunk = (name, ...lines) => text(`<<${name}>>=`, ...lines, "@");
const animal = (name) => chunk(`${name}.c`, "<<body>>") + chunk("body", name) + chunk(`${name} notes`, "<<body>>!");
const animals = { "cat.nw": animal("cat"), "dog.nw": animal("dog") };
const alone = { "cat.c": "cat\n", "dog.c": "dog\n" };

test("a borrowed chunk goes on using its own document's, and the borrower's stay apart too", async () => {
  const all = chunk("all.txt", "<<cat notes>>", "<<dog notes>>", "<<body>>") + chunk("body", "all");
  expect(await tangled({ ...animals, "all.nw": all })).toMatchObject({
    code: { ...alone, "all.txt": "cat!\ndog!\nall\n" },
    problems: [],
  });
});

test("a borrowed chunk may use one that only the borrower has", async () => {
  const files = {
    "main.nw": chunk("main.c", "<<loop>>") + chunk("step", "x++"),
    "loop.nw": chunk("loop", "<<step>>;"),
  };
  expect(await tangled(files)).toMatchObject({ code: { "main.c": "x++;\n" }, problems: [] });
});

test("a lender may add to its borrower's chunks, and to its file", async () => {
  const files = {
    "a.nw": chunk("a.c", "<<b part>>", "<<more>>") + chunk("more", "1"),
    "b.nw": chunk("b.h", "b") + chunk("b part", "part") + chunk("more", "2") + chunk("a.c", "end"),
  };
  expect(await tangled(files)).toMatchObject({ code: { "a.c": "part\n1\n2\nend\n", "b.h": "b\n" }, problems: [] });
});

test("of several lenders, those in the nearest folder count", async () => {
  const files = { "x/a/a.nw": chunk("a.c", "<<p>>"), "x/b/b.nw": chunk("p", "near"), "y/c.nw": chunk("p", "far") };
  expect((await tangled(files)).code["x/a/a.c"]).toBe("near\n");
});

test.each([
  [
    chunk("all.txt", "<<body>>"),
    `all.nw:2: warning: cannot tell whose "body" is meant: there is a private one in each of cat.nw, dog.nw`,
  ],
  [chunk("body", "whose?"), `all.nw:1: warning: "body" is not added to the chunk of that name in cat.nw, dog.nw`],
  [
    chunk("all.txt", "<<cat notes>>") + chunk("body", "mine"),
    `all.nw:4: warning: "body" is not added to the chunk of that name in cat.nw`,
  ],
])("doubt is reported, and spoils no other document: %j", async (all, problem) => {
  const { problems, code } = await tangled({ ...animals, "all.nw": all });
  expect(problems[0]).toBe(problem);
  expect(code).toMatchObject(alone);
});

test("a chunk that is put together from separate programs draws a warning", async () => {
  const part = (name) => chunk(`${name}.c`, name) + chunk("setup", name);
  const { code, problems } = await tangled({ "a.nw": part("a"), "b.nw": part("b"), "c.nw": chunk("c.c", "<<setup>>") });
  expect(code["c.c"]).toBe("a\nb\n");
  expect(problems).toEqual([`c.nw:2: warning: "setup" is put together from separate programs: a.nw, b.nw`]);
});

test.each([
  ["an undefined chunk", chunk("old.c", "<<gone>>")],
  ["a cycle", chunk("old.c", "<<x>>") + chunk("x", "<<x>>")],
  ["a slip in a header", ` ${chunk("x", "y")}`],
])("%s costs only the files that its document has a part in", async (_, fault) => {
  const files = { ...animals, "old.nw": fault + chunk("lent", "x"), "user.nw": chunk("user.c", "<<lent>>") };
  const { code, problems, site } = await tangled(files, { site: true });
  expect([code, problems]).toEqual([alone, [expect.stringMatching(/^old.nw:\d: error/)]]);
  expect((await site.all()).map(({ path }) => path)).toEqual(expect.arrayContaining(["old.html", "cat.html"]));
});

test("the files of a document that breaks are kept, and the others are brought up to date", async () => {
  const folder = folderWith(animals);
  await buildAndWrite(folder, { tangle: true, cache: false });
  writeFiles(folder, { "cat.nw": chunk("cat.c", "<<gone>>"), "dog.nw": chunk("dog.c", "new") });
  const { diagnostics } = await buildAndWrite(folder, { tangle: true, cache: false });
  expect([diagnostics.length, read(folder, "cat.c"), read(folder, "dog.c")]).toEqual([1, "cat\n", "new\n"]);
});

test("of two programs that name one file, its namesake has it", async () => {
  const { code } = await tangled({ "live.nw": chunk("live.ml", "new"), "old-live.nw": chunk("live.ml", "old") });
  expect(code).toEqual({ "live.ml": "new\n" });
});
