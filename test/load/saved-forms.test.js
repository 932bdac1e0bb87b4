import { describe, expect, it } from "vitest";
import { loaded } from "../support/loading.js";
import { faultsOf, woven } from "../support/sites.js";

const files = {
  "colony.inweb": 'Colony {\n\tmember: "café" at "web" to ""\n}\n',
  "web/Contents.w": 'Title: Café\nLanguage: Python\n\nChapter 1: Début\n"It’s short."\n\tÉté\n\tHiver\n',
  "web/Été.md": "# Été\n\n_Warm._\n\nNaïve.\n\n{{Main}} =\n\n```python\nprint({{the €}})\n```\n",
  "web/Hiver.w": "Hiver.\n\nCold.\n\n@h Snow. Text.\n\n@<the €@> (webwide) =\n'é'\n",
};

const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("’", "\x92"), "latin1");
const outsideCode = (change) => (text) => text.replace(/^(?!print|'é').*$/gm, change);
const forms = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": windows1252,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final line break": (text) => text.trimEnd(),
  "trailing blanks": outsideCode((line) => line && `${line} \t`),
  "extra blank lines": (text) => `\n\n${text.replaceAll("\n\n", "\n\n\n")}\n\n`,
  "spaces for tabs": (text) => text.replaceAll("\t", "  "),
  "keys in capitals": (text) => text.replace(/^\t?(Title|Language|member):/gm, (key) => key.toUpperCase()),
  "front matter": (text, name) => (/Été|Hiver/.test(name) ? `---\ndraft: false\n---\n${text}` : text),
};

const saved = (form) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, form(text, name)]));

describe("files as people save them", () => {
  it.each(Object.entries(forms))("give the same site and code with %s", async (name, form) => {
    const [usual, other] = [await woven(files), await woven(saved(form))];
    expect(other.site).toEqual(usual.site);
    expect((await loaded(saved(form))).code).toEqual({ "Café.py": "print('é')\n" });
    expect(new Set(other.messages)).toEqual(
      new Set(form === windows1252 ? [`this file is not UTF-8: read as ${name}`] : []),
    );
  });

  it.each(["a b", "e\u0301", "解析", "a#b", "a?b", "100%", "a%20b", "__proto__"])("may be named %s", async (name) => {
    const { site, messages } = await woven({
      "Contents.w": `Title: T\n\nSections\n\t${name.normalize()}\n\tOther\n`,
      [`${name}.md`]: `![A figure](${encodeURIComponent(name)}.svg)\n`,
      [`figures/${name.normalize("NFC")}.svg`]: "<svg/>",
      "Other.md": `See [it](${encodeURIComponent(name.normalize())}.md).\n`,
    });
    expect([messages, faultsOf(site)]).toEqual([[], []]);
  });

  it("keep their UTF-8 despite a stray byte, whose line is named", async () => {
    const text = Buffer.concat([Buffer.from('    a = "é€"\n    b = "'), Buffer.from([0x93]), Buffer.from('"\n')]);
    const { code, reports } = await loaded({ "a.py.md": text }, "a.py.md");
    expect(code["a.py"]).toBe('a = "é€"\nb = "“"\n');
    expect(reports).toEqual([expect.stringMatching(/^a.py.md:2: warning: .*Windows-1252/)]);
  });

  it("draw a warning when they are empty", async () => {
    const { reports } = await loaded({ "Contents.w": "Sections\n\tA\n", "A.w": "\n" });
    expect(reports).toEqual([expect.stringContaining("A.w:: warning: this section is empty")]);
  });

  it.each([
    ["a binary file", Buffer.from([0x89, 0x50, 0, 0, 1, 2, 3]), "it is a binary file"],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), "it is in UTF-32"],
    ["a huge file", Buffer.alloc(33 * 2 ** 20, "a"), "it is over the file size limit of 32 MB"],
  ])("refuse %s at the line that names it", async (_, content, reason) => {
    const { reports } = await loaded({ "Contents.w": "Sections\n\tA\n", "A.w": content });
    expect(reports).toEqual([expect.stringContaining(`Contents.w:2: error: cannot read A.w: ${reason}`)]);
  });
});
