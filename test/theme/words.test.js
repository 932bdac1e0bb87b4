// The theme's own words follow the language of the page.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { classicWeb, textIn, woven } from "../support/sites.js";
import { filesIn, folderWith, read, repository } from "../support/webs.js";

const theme = join(repository, "themes/default");
const languages = filesIn(join(theme, "words")).map((name) => [name, JSON.parse(read(theme, "words", name))]);
const phrasesIn = (folder) =>
  filesIn(folder).flatMap((name) =>
    [...read(folder, name).matchAll(/\bt(?:Html)?\(\s*"([^"]+)"/g)].map(([, text]) => text),
  );
const used = {
  pages: [...phrasesIn(join(theme, "templates")), ...phrasesIn(join(repository, "src/site"))],
  scripts: phrasesIn(join(theme, "scripts")),
};
const webIn = (language) =>
  classicWeb({ One: "@ =\n@<Part@>\n\n@<Part@> =\nfunction go() {}\n" }, { metadata: `Page Language: ${language}\n` });

describe("the theme's words", () => {
  test.each(languages)("%s has every phrase, with the same slots, and says who translated it", (_, words) => {
    expect(words.source).toMatch(/^Model-translated/);
    const slots = (phrase) => phrase.match(/\{\w+\}/g)?.sort();
    for (const part of ["pages", "scripts"]) {
      expect(used[part].length).toBeGreaterThan(10);
      expect(used[part].filter((phrase) => !words[part][phrase])).toEqual([]);
      expect(Object.keys(words[part])).toEqual(Object.keys(languages[0][1][part]));
      for (const [english, translation] of Object.entries(words[part]))
        expect(slots(translation)).toEqual(slots(english));
    }
  });

  test("follow a regional tag, on every kind of page and in the scripts", async () => {
    const { site } = await woven(webIn("de-AT"));
    expect(textIn(site.get("on.html"))).toMatch(/Verwendet in §1\..*Zurück Inhalt/s);
    expect(site.get("on.html")).toMatch(/data-words="[^"]*Code kopieren/);
    expect(site.get("_weave/web/chunks.html")).toContain("<h1>Fragmente</h1>");
    expect(site.get("404.html")).toMatch(/lang="de-AT".*<h1>Seite nicht gefunden/s);
  });

  test("name an admonition, but leave alone the title that its author gives", async () => {
    const { site } = await woven({ "a.md": '---\nlang: fr\n---\n!!! note\n    Un.\n\n!!! tip "Note"\n    Deux.\n' });
    expect(site.get("a.html").match(/(?<=alert-title">)\w+/g)).toEqual(["Remarque", "Note"]);
  });

  test("can be added to by a theme, and stay text", async () => {
    const words = { pages: { "Used in {places}.": "<b> {places}" } };
    const { site } = await woven(webIn("nl"), { theme: folderWith({ "words/nl.json": JSON.stringify(words) }) });
    expect(site.get("on.html")).toMatch(/&lt;b> <a href="#SP1">.*<small>Previous/s);
  });

  test("are refused, with the file, when they are not phrases", async () => {
    const { diagnostics } = await woven(webIn("nl"), {
      theme: folderWith({ "words/nl.json": '{"pages":{"Next":1}}' }),
    });
    expect(diagnostics).toMatchObject([{ severity: "error", message: expect.stringContaining('"Next" is not text') }]);
    expect(diagnostics[0].position.file).toMatch(/nl\.json$/);
  });
});
