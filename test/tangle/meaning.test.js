// Putting a chunk in its place never changes what the code round it, or in it, means.
import { describe, expect, test } from "vitest";
import { execute, printed, tangle, webOf } from "./support.js";

function web(language, main, chunks) {
  const paragraphs = Object.entries(chunks).map(([name, text]) => `@ Detail.\n\n@<${name}@> =\n${text}\n`);
  return webOf(language, [`@ Code.\n\n=\n${main}\n`, ...paragraphs].join("\n"));
}

async function output(interpreter, files) {
  const { text, folder } = await tangle(files);
  return execute(interpreter, [], folder, text).stdout;
}

describe("a comment that ends a chunk", () => {
  test("does not swallow the rest of a line of C, even through another chunk", async () => {
    const main = '#include <stdio.h>\nint main(void) { printf("%d %s", @<sum@> + 1, @<address@>); }';
    const chunks = { sum: "1 + // first\n@<two@>", two: "2 // second", address: '"a://b"' };
    expect(await printed(web("C", main, chunks))).toBe("4 a://b");
  });

  test("nor of Python, and stays where nothing follows it", async () => {
    const files = web("Python", "x = @<two@> + 1\ny = @<two@>\nprint(x, y, @<text@>)", {
      two: "2 # two",
      text: '"""a\n# b"""',
    });
    expect(await output("python3", files)).toBe("3 2 a\n# b\n");
    expect((await tangle(files)).text).toContain("y = 2 # two\n");
  });
});

test.each([
  ["JavaScript", process.execPath, "{\n    @<x@>\n}", "console.log(`a\n b`);"],
  ["Perl", "perl", "{\n    @<x@>\n}", "print <<END;\na\n b\nEND"],
  ["sh", "sh", "{\n    @<x@>\n}", "cat <<END\na\n b\nEND"],
])("the indent of a use stays out of a string in %s", async (language, interpreter, main, x) => {
  expect(await output(interpreter, web(language, main, { x }))).toBe("a\n b\n");
});

test("a chunk within a shell's here-document gets the indent of its use", async () => {
  expect(await output("sh", web("sh", "cat <<END\n  @<x@>\nEND", { x: "a\nb" }))).toBe("  a\n  b\n");
});

test("a string ends at its first unescaped quote, however many escapes it has", async () => {
  const data = String.raw`\"\\`.repeat(3_000_000);
  const { text } = await tangle(web("C", `char *s = "${data}[[Title]]"; /* [[Title]] */`, {}));
  expect(text.slice(-30)).toBe(`${data.slice(-7)}demo"; /* [[Title]] */\n`);
});
