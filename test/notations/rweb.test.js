// RWEB documents.
import { expect, test } from "vitest";
import { fixture, lines, pagesOf, tangled } from "./support.js";

test("the program opens with its title, and every expansion with its name", async () => {
  const counting = ["# count things", "# ------------", "puts 1", "", "puts 2"];
  const code = lines(
    "# Tally",
    "# =====",
    "",
    "2.times do",
    ...counting.map((line) => `  ${line}`),
    "end",
    ...counting,
  );
  expect(await tangled(fixture("tally.rweb"))).toEqual({ said: [], targets: { "tally.rb": code } });
  expect((await pagesOf(fixture("tally.rweb"))).html).toMatch(/<title>Tally\b/);
});

test("a Ruby file is recognised by its chunks, and read from after __END__", async () => {
  const { targets } = await tangled({ "a.rb": lines("<<ignored{", "__END__", "<<{", "puts 1", "}>>") });
  expect(targets).toEqual({ "a.rb": lines("# Untitled", "# ========", "", "puts 1") });
});

test.each([
  [["{author => Me}", "<<{", "}>>"], '1: error: unknown directive "author"'],
  [["{style => Fancy}", "<<{", "}>>"], '1: error: unknown style "Fancy"'],
  [["Prose."], ": error: there is no root chunk"],
  [["<<{", "puts 1"], "1: error: this chunk is never closed"],
  [["<<{", "{<<a>>}", "}>>"], '2: error: undefined chunk "a"'],
  [["<<{", "x = {<<a>>}", "}>>", "<<a{", "}>>"], "2: error: a use of a chunk must be alone on its line"],
])("%j is refused", async (text, message) => {
  expect((await tangled({ "a.rweb": lines(...text) })).said).toEqual([message]);
});
