// Sources that are not UTF-8: reading them, and writing them back.
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { patiently } from "../../src/files/atomic.ts";
import { SourceFiles } from "../../src/files/source-files.ts";
import { loaded, loadedFile } from "../support/loading.js";
import { folderWith, read, writeFiles } from "../support/webs.js";

const samples = [
  ["shift_jis", "表示ソフト", "955c8ea6835c83748367"],
  ["shift_jis", "日本語", "93fa967b8cea"],
  ["gbk", "你好，世界", "c4e3bac3a3accac0bde7"],
  ["gbk", "计算结果", "bcc6cbe3bde1b9fb"],
  ["big5", "這是中文", "b36fac4fa4a4a4e5"],
  ["euc-jp", "こんにちは", "a4b3a4f3a4cba4c1a4cf"],
  ["euc-kr", "안녕하세요", "bec8b3e7c7cfbcbcbfe4"],
  ["windows-1251", "Привет, мир", "cff0e8e2e5f22c20ece8f0"],
  ["koi8-r", "Привет, мир", "f0d2c9d7c5d42c20cdc9d2"],
  ["windows-1253", "Καλημέρα κόσμε", "cae1ebe7ecddf1e120eafcf3ece5"],
  ["iso-2022-jp", "日本語", "1b2442467c4b5c386c1b2842"],
];
const [[, japanese, shiftJis]] = samples;

/** Bytes, written as text in which each character is one byte. */
const raw = (text) => Buffer.from(text, "latin1");
const hex = (digits) => Buffer.from(digits, "hex").toString("latin1");
const web = (digits, head = "") => raw(`${head}# A\n\n    print("${hex(digits)}")\n`);

describe.each(samples)("%s, as in %s,", (encoding, text, digits) => {
  it("is an error that suggests it", async () => {
    const { code, reports } = await loadedFile("a.py.md", web(digits));
    expect(code).toEqual({});
    expect(reports).toEqual([expect.stringMatching(`^a.py.md:3?: error: .*--encoding ${encoding} `)]);
  });

  it("is read once it is named", async () => {
    const { code, reports } = await loadedFile("a.py.md", web(digits), { encoding });
    expect([code, reports]).toEqual([{ "a.py": `print("${text}")\n` }, []]);
  });
});

it.each([
  "informação, ações",
  "Größe ändern",
  "\x93À l\x92été\x94\x85 «\xa0é\xa0»",
  "\x97\x97\x97 20 °C ± ½",
  "það",
  "é",
])("%s is taken for Windows-1252", async (text) => {
  const { reports } = await loadedFile("a.py.md", raw(`    # ${text}\n`));
  expect(reports).toEqual([expect.stringContaining("warning: this file is not UTF-8: read as Windows-1252")]);
});

describe("an Encoding: line", () => {
  it.each(["Title: A\nEncoding: Shift_JIS\n\n", "---\nencoding: sjis\n---\n"])(
    "in %j serves its file",
    async (head) => {
      expect((await loadedFile("a.py.md", web(shiftJis, head))).code).toEqual({ "a.py": `print("${japanese}")\n` });
    },
  );

  const contents = (label) => `Title: T\nLanguage: Python\nEncoding: ${label}\n\nSections\n\tA\n\tB\n`;

  it("in the contents serves the sections, but for those in UTF-8", async () => {
    const { code, reports } = await loaded({
      "Contents.w": contents("shift_jis"),
      "A.md": web(shiftJis),
      "B.md": "    '語'\n",
    });
    expect([code, reports]).toEqual([{ "T.py": `print("${japanese}")\n'語'\n` }, []]);
  });

  it.each([
    ["euc-jp", "A.md:3: error: cannot read A.md: it is not valid euc-jp (it may be shift_jis"],
    ["klingon", 'Contents.w:6: error: cannot read A.md: there is no encoding called "klingon"'],
  ])("that wrongly says %s is an error", async (label, report) => {
    const { reports } = await loaded({ "Contents.w": contents(label), "A.md": web(shiftJis), "B.md": "B.\n" });
    expect(reports).toEqual([expect.stringContaining(report)]);
  });
});

describe("rewriting a source", () => {
  async function rewritten(content, change, options) {
    const path = join(folderWith({ a: content }), "a");
    const files = SourceFiles.around(path, options);
    const faults = await files.rewrite(new Map([[path, change(files.read(path, []))]]));
    return faults[0]?.message ?? readFileSync(path);
  }

  it.each([
    ["a mark and CRLF", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", (text) => raw(text.replaceAll("€", "\x80"))],
  ])("keeps %s", async (_, saved) => {
    const after = "new €\ncafé\nlast\nmore";
    expect(await rewritten(saved("first\ncafé\nlast"), () => after)).toEqual(saved(after));
  });

  it.each(samples.filter(([encoding]) => encoding !== "iso-2022-jp"))("writes %s", async (encoding, text, digits) => {
    expect(await rewritten("a\n", (old) => old + text, { encoding })).toEqual(raw(`a\n${hex(digits)}`));
  });

  it("leaves mixed line ends and stray bytes as they are", async () => {
    const saved = (word) => raw(`\xc3\xa9\r\n\x93 \xc3\xa9\n${word}\nz\r\n`);
    expect(await rewritten(saved("old"), (text) => text.replace("old", "new"))).toEqual(saved("new"));
  });

  it("refuses a character that the encoding lacks", async () => {
    expect(await rewritten(raw("é\n"), () => "é\nλ\n")).toBe('this file is in windows-1252, which cannot hold "λ"');
  });

  it("keeps symlinks and permissions, and writes nothing if one file has changed or is out of reach", async () => {
    const folder = folderWith({ "web/a": "a", "web/b": "b", far: "far" });
    const [a, b, link, far] = ["web/a", "web/b", "web/link", "far"].map((name) => join(folder, name));
    symlinkSync("a", link);
    chmodSync(a, 0o750);
    const files = SourceFiles.around(join(folder, "web"));
    files.read(b, []);
    writeFiles(folder, { "web/b": "typed" });
    const rewrite = (paths, options) => files.rewrite(new Map(paths.map((path) => [path, "new"])), options);
    for (const other of [b, far]) expect(await rewrite([link, other])).toHaveLength(1);
    expect(await rewrite([link], { dryRun: true })).toEqual([]);
    expect([a, b, far].map((path) => read(path))).toEqual(["a", "typed", "far"]);
    await rewrite([link]);
    expect([read(a), statSync(a).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual(["new", 0o750, true]);
  });
});

it("a rename is tried again on Windows alone, while the file is busy", () => {
  const failing =
    (...codes) =>
    () => {
      if (codes.length > 0) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
    };
  expect(() => patiently(failing("EPERM", "EBUSY"), "win32")).not.toThrow();
  expect(() => patiently(failing("EBUSY", "ENOSPC"), "win32")).toThrow("ENOSPC");
  expect(() => patiently(failing("EPERM"), "linux")).toThrow("EPERM");
});
