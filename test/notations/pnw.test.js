// Working files with pnw's tags.
import { expect, test } from "vitest";
import { folderWith, weave } from "../support/webs.js";
import { fixture, lines, pagesOf, tangled } from "./support.js";

const area = ["def area(self):", "    return self.side ** 2"];

test("the file without its tags is the target", async () => {
  const methods = [...area, ...area].map((line) => `    ${line}`);
  const code = lines("# A square is *all* that we know.", "class Square:", ...methods, "print(Square)");
  expect(await tangled(fixture("shapes.py.pnw"))).toEqual({ said: [], targets: { "shapes.py": code } });
});

test("an inner block has a dotted name", () => {
  const { stdout } = weave(folderWith(fixture("shapes.py.pnw")), ["tangle", "shapes.py.pnw", "--root", "square.area"]);
  expect(stdout).toBe(lines(...area));
});

test("a block with a format is shown as prose", async () => {
  expect((await pagesOf(fixture("shapes.py.pnw"))).html).toContain("A square is <em>all</em> that we know.");
});

test.each(["#@%", "$@%", "// @%", "/* @% */", "<!-- @% -->", "-- @%", "@%"])(
  "a tag may be written %s",
  async (form) => {
    const tag = (text) => form.replace("%", text);
    const { targets } = await tangled({
      "a.txt": lines(tag("chunk(a)"), "one", tag("end"), tag("include(a)"), "@other(a)"),
    });
    expect(targets).toEqual({ "a.txt": lines("one", "one", "@other(a)") });
  },
);

test("imports are sought along the path, and may go into a namespace", async () => {
  const uses = ["#@include(hello)", "#@include(words.hello)", "#@include(fr.hello)"];
  const { targets, said } = await tangled({
    "main.txt.pnw": lines("#@path(lib)", "#@import(words)", "#@import(mots.txt, fr)", ...uses),
    "lib/words.pnw": lines("@import(../main.txt.pnw)", "@chunk(hello)", "Hello"),
    "lib/mots.txt": lines("@chunk(hello)", "@include(word)", "@chunk(word)", "Bonjour"),
  });
  expect([targets["main.txt"], said]).toEqual([lines("Hello", "Hello", "Bonjour"), []]);
});

test.each([
  [["@import(gone)"], "1: error: cannot find gone to import"],
  [["@import(../outside.pnw)"], "1: error: ../outside.pnw is outside the web"],
  [["@include(gone)"], '1: error: undefined chunk "gone"'],
  [["@chunk()"], "1: error: this @chunk names nothing"],
  [["@chunk(a)", "@chunk(a)"], '2: error: block "a" is defined twice'],
])("%j is refused", async (text, message) => {
  expect((await tangled({ "web/a.pnw": lines(...text), "outside.pnw": "" })).said).toEqual([message]);
});
