// The manual's pages on themes are true: their examples work, and they name all that a theme can use.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { woven } from "../support/sites.js";
import { filesIn, folderWith, read, repository } from "../support/webs.js";

const manual = read(repository, "docs/themes.md") + read(repository, "docs/theme-data.md");
const defaultTheme = join(repository, "themes/default");
const tally = join(repository, "test/fixtures/reader");
const example = (language) => manual.split(`\`\`\`${language}\n`)[1].split("```")[0];
const named = new Set(manual.match(/`[^`\n]+`/g).flatMap((code) => code.match(/[\w-]+/g) ?? []));
const unnamed = (names) => [...new Set(names)].filter((name) => !named.has(name));

describe("the manual on themes", () => {
  test("has a contents file that sets the stylesheet, logo, language and edit link", async () => {
    const { site, messages } = await woven({
      "Contents.inweb": `${example("text")}\nSections\n\t"Part" at "part.md"\n`,
      "part.md": "Bonjour.\n",
      "house.css": example("css"),
      "Figures/logo.svg": "<svg/>",
    });
    expect(messages).toEqual([]);
    const page = [...site.values()].find((text) => text.includes("<p>Bonjour."));
    expect(page).toContain('<html lang="fr">');
    expect(page).toMatch(/href="https:\/\/github.com\/example\/tally\/[^"]*part.md">Modifier cette section/);
    expect(site.get(/weave.css">\s*<link rel="stylesheet" href="([^"]*)"/.exec(page)[1])).toMatch(/house.css$/);
    expect(site.get(/<img src="([^"]*)"/.exec(page)[1])).toMatch(/logo.svg$/);
  });

  test("has a footer that works", async () => {
    const { site, messages } = await woven(tally, { theme: folderWith({ "templates/footer.eta": example("html") }) });
    expect(messages).toEqual([]);
    expect(site.get("index.html")).toMatch(/<a href="cntng.html">On to Counting<\/a>\s*<p>Part of Tally.<\/p>/);
  });

  test("names every template, and exactly the variables that there are", () => {
    expect(unnamed(filesIn(join(defaultTheme, "templates")).map((file) => file.replace(".eta", "")))).toEqual([]);
    const variablesIn = (text) => new Set(text.match(/--[a-z][a-z-]*(?=[:`])/g));
    expect(variablesIn(manual)).toEqual(variablesIn(read(defaultTheme, "assets/styles/1-variables.css")));
  });

  test("names every field that a template receives", async () => {
    const listFields =
      '<% JSON.stringify(it, (key, value) => { output(key + " "); return key === "metadata" ? 0 : value }) %>';
    const kinds = ["section", "contents", "index", "tangled", "not-found"];
    const theme = folderWith(Object.fromEntries(kinds.map((kind) => [`templates/${kind}.eta`, listFields])));
    const { site } = await woven(tally, { theme });
    const fields = [...site].flatMap(([path, text]) => (path.endsWith(".html") ? text.match(/[a-z]+/gi) : []));
    expect(fields).toEqual(expect.arrayContaining(["codeHtml", "groups", "runs", "siteUrlKnown", "linksHtml"]));
    expect(unnamed(fields)).toEqual([]);
  });
});
