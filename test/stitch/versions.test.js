// Stitching chunks that a book replaces or patches.
import { expect, it } from "vitest";
import { chunk, lines, project, snapshot } from "./support.js";

const patch = (...code) => lines("{{body}} :=", "", "```diff", ...code, "```", "");
const book = lines(
  chunk("{{a.py}} =", "def f():", "    {{body}}") +
    chunk("{{body}} =", "one()", "two()", "three()", "four()", "five()"),
  patch(" one()", "-two()", "+added()", "+kept()", "+quoted()"),
  patch(" quoted()", "+later()"),
);

it.each([
  ["a line of the first version", "five()", "5()", "five()", "5()"],
  ["a line that a patch adds", "added()", "new()", "+added()", "+new()"],
  [
    "a new line among those",
    "added()\n",
    "added()\n    if x:\n        more()\n",
    "+added()\n",
    "+added()\n+if x:\n+    more()\n",
  ],
  ["a new blank line among those", "added()\n", "added()\n\n", "+added()\n", "+added()\n+\n"],
  ["a new line below the last of those", "later()\n", "later()\n    last()\n", "+later()\n", "+later()\n+last()\n"],
  ["a new line above the first of those", "one()\n", "one()\n    first()\n", "+added()", "+first()\n+added()"],
  ["a deleted line that a patch adds", "    kept()\n", "", "+kept()\n", ""],
  ["a new line in the first version", "four()\n", "four()\n    half()\n", "four()\n", "four()\nhalf()\n"],
])("%s is stitched into the paragraph that holds it", async (_, from, to, old, fresh) => {
  const made = await project({ "web.md": book });
  const edited = made.edit(from, to);
  expect((await made.stitch()).reports).toEqual([]);
  expect([made.source(), made.code()]).toEqual([book.replace(old, fresh), edited]);
});

it.each(["one()", "quoted()"])("%s, which a later patch quotes, is refused with that patch's place", async (line) => {
  const made = await project({ "web.md": book });
  made.edit(line, "other()");
  const before = snapshot(made.folder);
  expect((await made.stitch()).reports).toEqual([
    expect.stringMatching(/^Tangled\/a.py:\d+: error: .*patch.*web.md:[23]\d/),
  ]);
  expect(snapshot(made.folder)).toEqual(before);
});

it("a chunk that a patch cuts in two can be edited on both sides", async () => {
  const text =
    chunk("{{a.py}} =", "{{body}}") + chunk("{{body}} =", "one()", "two()", "three()") + patch(" two()", "+new()");
  const made = await project({ "web.md": text });
  const change = (code) => code.replace("one", "first").replace("three", "last");
  made.edit(change);
  expect((await made.stitch()).reports).toEqual([]);
  expect(made.source()).toBe(change(text));
});

it("a replaced chunk is edited in its last version", async () => {
  const text =
    chunk("{{a.py}} =", "{{body}}") + chunk("{{body}} =", "same()") + chunk("{{body}} :=", "same()", "more()");
  const made = await project({ "web.md": text });
  made.edit("same", "other");
  expect((await made.stitch()).reports).toEqual([]);
  expect(made.source()).toBe(text.replace("same()\nmore", "other()\nmore"));
});
