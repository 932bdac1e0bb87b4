import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import * as api from "../dist/index.js";
import { filesIn, folderWith } from "./support/webs.js";

const web = (text) => join(folderWith({ "a.py.md": text }), "a.py.md");
const sound = "    {{Say it}}\n\n{{Say it}} =\n\n    print(1)\n";

describe("the API", () => {
  it("exports just what the manual promises", () => {
    expect(Object.keys(api).sort()).toEqual(["build", "load", "tangle"]);
  });

  it("loads an outline", async () => {
    const { ok, webs } = await api.load(web(sound));
    expect(ok).toBe(true);
    expect(webs[0].chunks).toEqual([
      {
        name: "Say it",
        definedIn: [{ file: "a.py.md", line: 3, paragraph: "1.1" }],
        usedIn: [{ file: "a.py.md", line: 1, paragraph: "1" }],
      },
    ]);
  });

  it("tangles without writing", async () => {
    const path = web(sound);
    expect((await api.tangle(path)).files).toEqual([{ web: "a", path: "a.py", text: "print(1)\n" }]);
    expect(filesIn(join(path, ".."))).toEqual(["a.py.md"]);
  });

  it("gives a long file as text too", async () => {
    const { files } = await api.tangle(web("    é = 1\n".repeat(2_000)));
    expect(files[0].text).toBe("é = 1\n".repeat(2_000));
  });

  it("builds, and tells what it left alone the second time", async () => {
    const path = web(sound);
    const { written } = await api.build(path);
    expect(written).toContain(join(path, "../Tangled/a.py"));
    expect(await api.build(path)).toMatchObject({ ok: true, written: [], unchanged: written });
  });

  it.each(Object.entries(api))("gives a fault as a diagnostic of %s", async (_, call) => {
    const path = web("    {{Nothing here}}\n");
    expect(await call(path)).toMatchObject({
      ok: false,
      diagnostics: [
        { severity: "error", position: { file: path, line: 1, column: 5 }, excerpt: "    {{Nothing here}}" },
      ],
    });
    expect((await call(join(path, "../lost"))).ok).toBe(false);
  });

  it("reports every fault of a crowded line, but shows the line only with the first twenty", async () => {
    const { diagnostics } = await api.load(
      web(`{{a}} =\n\n    1\n\nThen:\n\n    {{a}}${" + {{Not here}}".repeat(30)}\n`),
    );
    expect([diagnostics.length, diagnostics.filter(({ excerpt }) => excerpt).length]).toEqual([30, 20]);
  });

  it("runs no chunk, whatever it is told", async () => {
    const path = web("{{Touch}} (run) =\n```sh\ntouch ran\n```\n");
    const [notRun] = (await api.build(path, { allowRun: true })).diagnostics;
    expect(notRun.message).toContain("not run");
    expect(Object.keys(notRun)).toEqual(["severity", "message", "position", "excerpt", "hint"]);
    expect(existsSync(join(path, "../ran"))).toBe(false);
  });
});
