import { existsSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { asRepository, commitAll, git } from "../support/git.js";
import { classicWeb } from "../support/sites.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";
import { eventually, listener, served } from "./support.js";

const section = (words) => `@ ${words}\n\n=\nsay("${words}");\n`;
const web = (words = "first") => classicWeb({ One: section(words), Two: "@ More.\n" });
const [pageOne, pageTwo] = ["/on.html", "/tw.html"];

/** Serves with the slow poll stopped, so that only the file system's events can prompt a build. */
async function watched(folder, options) {
  vi.useFakeTimers({ toFake: ["setInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const preview = await served(folder, options);
  const changes = [];
  preview.site.on("built", (changed) => changes.push(...changed));
  const tab = await listener(preview.url);
  /** Makes a change, and waits until a build has been set off by this file, without asking for a page. */
  const change = async (name, action) => {
    await pause(100);
    changes.length = 0;
    action();
    await eventually(() => changes).toContain(join(folder, name));
  };
  const save = (name, text) => change(name, () => writeFiles(folder, { [name]: text }));
  return { ...preview, tab, changes, change, save };
}

describe("edits", () => {
  test("a save reaches the tabs, the page and the tangled code, and leaves Woven alone", async () => {
    const folder = folderWith(web());
    const { save, text, tab } = await watched(folder, { tangle: true });
    const before = tab.version().pages;
    await save("One.w", web("second")["One.w"]);
    await eventually(() => tab.version().pages).toBeGreaterThan(before);
    expect(await text(pageOne)).toContain("second");
    await eventually(() => read(folder, "Tangled/Demo.js")).toContain("second");
    expect(existsSync(join(folder, "Woven"))).toBe(false);
  });

  test("an editor that saves by renaming doesn't lose the watch", async () => {
    const folder = folderWith(web());
    const { change, text } = await watched(folder);
    for (const words of ["second", "third", "fourth"]) {
      await change("One.w", () => {
        writeFiles(folder, { ".One.w.new": web(words)["One.w"] });
        renameSync(join(folder, ".One.w.new"), join(folder, "One.w"));
      });
      expect(await text(pageOne)).toContain(words);
    }
  });

  test("swap files and our own outputs set off no build", async () => {
    const folder = folderWith(web());
    const { save, changes, text } = await watched(folder, { tangle: true, tangleOut: folder });
    await save("One.w", web("second")["One.w"]);
    await eventually(() => read(folder, "Demo.js")).toContain("second");
    changes.length = 0;
    writeFiles(folder, { ".One.w.swp": "", "One.w~": "", "#One.w#": "", 4913: "", "Woven/index.html": "" });
    await text(pageOne);
    expect(changes).toEqual([]);
  });

  test("a folder that is removed and made again, as by a change of branch, is still watched", async () => {
    const files = (words) => ({ "Sections/One.w": `One.\n\n${section(words)}` });
    const folder = folderWith({ "Contents.w": classicWeb({ One: "" })["Contents.w"], ...files("first") });
    const { change, save, text } = await watched(folder);
    await change("Sections/One.w", () => {
      rmSync(join(folder, "Sections"), { recursive: true });
      writeFiles(folder, files("second"));
    });
    await save("Sections/One.w", files("third")["Sections/One.w"]);
    expect(await text(pageOne)).toContain("third");
  });

  test("modules, symlinked sections, included files and figures are watched", async () => {
    const top = folderWith({
      "web/Contents.w": "Title: Demo\nLanguage: JavaScript\n\nImport: ../lib\n\nSections\n\tOne\n",
      "web/real/One.w": "One.\n\n@ ![A figure](dot.svg)\n\n= (text from notes.txt)\n",
      ".git/HEAD": "",
      "web/notes.txt": "old notes",
      "lib-module/Contents.w": "Title: lib\nLanguage: JavaScript\n\nSections\n\tPart\n",
      "lib-module/Part.w": `Part.\n\n${section("old part")}`,
    });
    symlinkSync("real/One.w", join(top, "web/One.w"));
    const { site, text, tab } = await watched(join(top, "web"));
    const page = `/${/href="([^"]*on\.html)"/.exec(await text("/"))[1]}`;
    expect(await text(page)).toContain("old notes");
    const edits = {
      "lib-module/Part.w": `Part.\n\n${section("new part")}`,
      "web/notes.txt": "new notes",
      "web/Figures/dot.svg": "<svg/>",
      "web/real/One.w": `${read(top, "web/One.w")}\n@ Linked.\n`,
    };
    for (const [name, content] of Object.entries(edits)) {
      await pause(100);
      const before = tab.version().pages;
      writeFiles(top, { [name]: content });
      await eventually(() => tab.version().pages).toBeGreaterThan(before);
    }
    expect(await text(page)).toMatch(/dot\.svg.*new notes.*Linked/s);
    expect(site.diagnostics).toEqual([]);
  });

  test("a new document in a folder without contents gets a page", async () => {
    const { save, text } = await watched(folderWith({ "README.md": "# Home\n" }));
    await save("guide.md", "# The Guide\n");
    expect(await text("/")).toContain("The Guide");
  });

  test("templates are not kept, and a new one is noticed", async () => {
    const folder = folderWith({ ...web(), "theme/templates/footer.eta": "old footer" });
    const { save, text } = await watched(folder, { theme: join(folder, "theme") });
    expect(await text(pageOne)).toContain("old footer");
    await save("theme/templates/footer.eta", "new footer");
    await save("theme/templates/header.eta", "new header");
    expect(await text(pageOne)).toMatch(/new header.*new footer/s);
  });

  test("without any event, a change is found by polling", async () => {
    const folder = folderWith({ "web/x.w": "Title: X\nLanguage: C\n\n@ Words.\n\n= (text from a/b/late.txt)\n" });
    const { url, text } = await served(join(folder, "web/x.w"));
    await text("/");
    const tab = await listener(url);
    await pause(200);
    const before = tab.version().pages;
    writeFiles(folder, { "web/a/b/late.txt": "arrived" });
    await eventually(() => tab.version().pages).toBeGreaterThan(before);
    expect(await text("/")).toContain("arrived");
  });

  test("a page that is not asked for is not rendered", async () => {
    const { site, text } = await served(folderWith(classicWeb({ One: "@ Fine.\n", Two: "@ See //Nowhere//.\n" })));
    await text(pageOne);
    expect(site.diagnostics).toEqual([]);
    await text(pageTwo);
    expect(site.diagnostics).toMatchObject([{ severity: "warning" }]);
  });
});

describe("errors", () => {
  test("a half-typed edit gives its place and excerpt over the last good page, and clears when mended", async () => {
    const folder = folderWith(web());
    const { save, text, tab } = await watched(folder, { tangle: true });
    await eventually(() => read(folder, "Tangled/Demo.js")).toContain("first");
    await save("One.w", "One.\n\n@ Broken.\n\n=\n@<Nowhere@>\n");
    await eventually(tab.problems).toMatchObject([
      { place: expect.stringMatching(/One\.w:6:1$/), excerpt: "@<Nowhere@>" },
    ]);
    expect([await text(pageOne), read(folder, "Tangled/Demo.js")]).toEqual(
      Array(2).fill(expect.stringContaining("first")),
    );
    await save("One.w", web("mended")["One.w"]);
    await eventually(tab.problems).toEqual([]);
    expect(await text(pageOne)).toContain("mended");
  });

  test("a change of branch, with committed code, can be followed at once by an edit", async () => {
    const folder = folderWith({ ...web(), ".gitignore": ".weave-manifest.json\n" });
    weave(folder, ["tangle"]);
    git(asRepository(folder), "switch", "--quiet", "--create", "other");
    rmSync(join(folder, "Two.w"));
    writeFiles(folder, classicWeb({ One: section("other") }));
    weave(folder, ["tangle"]);
    commitAll(folder);
    const { site, text } = await watched(folder, { tangle: true });
    await text(pageOne);
    git(folder, "switch", "--quiet", "main");
    writeFiles(folder, web("edited"));
    await eventually(() => read(folder, "Tangled/Demo.js")).toContain("edited");
    expect([await text(pageTwo), site.diagnostics]).toEqual([expect.stringContaining("More."), []]);
  });

  test("the deletion of a section, and then of everything, is survived", async () => {
    const folder = folderWith(web());
    const { change, text, tab } = await watched(folder);
    await change("Two.w", () => rmSync(join(folder, "Two.w")));
    await eventually(tab.problems).toHaveLength(1);
    rmSync(folder, { recursive: true });
    expect(await text(pageOne)).toContain("first");
    writeFiles(folder, web("back"));
    expect(await text(pageOne)).toContain("back");
  });

  test.each([
    ["a broken web", classicWeb({ One: "@ Broken.\n\n=\n@<Nowhere@>\n" })],
    ["an empty folder", {}],
  ])("it starts on %s, with a page that listens", async (_, files) => {
    const folder = folderWith(files);
    const { get, text, tab } = await watched(folder);
    expect(await get("/")).toMatchObject({ status: 503, text: expect.stringContaining("/_weave/live.js") });
    await eventually(tab.problems).toHaveLength(1);
    writeFiles(folder, web());
    await eventually(tab.problems).toEqual([]);
    expect(await text(pageOne)).toContain("first");
  });

  test("a template that fails leaves the last good page", async () => {
    const folder = folderWith({ ...web(), "theme/templates/footer.eta": "old footer" });
    const { save, text, tab } = await watched(folder, { theme: join(folder, "theme") });
    await save("theme/templates/footer.eta", "<%= it.no.such.thing %>");
    expect(await text(pageOne)).toContain("old footer");
    await eventually(tab.problems).toMatchObject([{ place: expect.stringContaining("footer.eta") }]);
  });

  test("a removed section is not served, and its 404 page listens", async () => {
    const folder = folderWith(web());
    const { get, save } = await watched(folder);
    expect((await get(pageTwo)).status).toBe(200);
    await save("Contents.w", classicWeb({ One: "" })["Contents.w"]);
    expect(await get(pageTwo)).toMatchObject({ status: 404, text: expect.stringContaining("/_weave/live.js") });
  });

  test("an edited output is kept and reported while pages go on, until it is deleted", async () => {
    const folder = folderWith(web());
    weave(folder, ["tangle"]);
    writeFiles(folder, { "Tangled/Demo.js": "mine" });
    const { save, text, tab, changes } = await watched(folder, { tangle: true });
    const { scripts } = tab.version();
    await save("One.w", web("second")["One.w"]);
    await eventually(tab.problems).toMatchObject([{ message: expect.stringContaining("has been edited") }]);
    expect([await text(pageOne), read(folder, "Tangled/Demo.js")]).toEqual([expect.stringContaining("second"), "mine"]);
    rmSync(join(folder, "Tangled/Demo.js"));
    await eventually(() => readdirSync(join(folder, "Tangled"))).toContain("Demo.js");
    await eventually(tab.problems).toEqual([]);

    await save("One.w", web("third")["One.w"]);
    await eventually(() => read(folder, "Tangled/Demo.js")).toContain("third");
    await text(pageOne);
    expect(changes).not.toContain(join(folder, "Tangled/Demo.js"));
    expect(tab.version().scripts).toBe(scripts);
  });
});
