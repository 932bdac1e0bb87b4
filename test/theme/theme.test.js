// Loading themes: what a theme may replace, what it inherits, and how its mistakes are reported.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadTheme } from "../../src/site/theme.ts";
import { folderWith, read, writeFiles } from "../support/webs.js";

const page = {
  kind: "contents",
  title: 'Fish & "Chips"',
  description: "Supper.",
  lang: "fr",
  root: "",
  assets: "assets/",
  siteTitle: "Menu",
  canonical: "https://example.org/menu/",
  searchData: "search.js",
  web: {
    title: "Menu",
    href: "index.html",
    metadata: {},
    chapters: [],
    menu: [],
    indexes: [],
    targets: [],
    logo: "logo.png",
    stylesheet: "own.css",
  },
  navigation: [{ text: "Other webs" }, { text: "Drinks", href: "../drinks/index.html" }],
  breadcrumbs: [],
  chapters: [],
};

function themed(files) {
  const folder = files && folderWith(files);
  const diagnostics = [];
  const theme = loadTheme(folder, diagnostics);
  const asset = (name) => {
    const { content } = theme.assets.find(({ path }) => path === name);
    return content.copyOf ? read(content.copyOf) : content;
  };
  return { folder, theme, diagnostics, asset, html: theme.render(page, diagnostics) };
}

describe("the default theme", () => {
  test("describes the page, and uses the web's language, logo, stylesheet and colony", () => {
    const { html, diagnostics } = themed();
    expect(diagnostics).toEqual([]);
    expect(html).toMatch(/^<!doctype html>\n<html lang="fr">/);
    expect(html).toContain('<meta property="og:title" content="Fish &amp; &quot;Chips&quot;">');
    expect(html).toContain('<meta name="description" content="Supper.">');
    expect(html).toContain('<link rel="canonical" href="https://example.org/menu/">');
    expect(html).toContain('<img src="logo.png"');
    expect(html).toMatch(/href="assets\/weave.css">\n<link rel="stylesheet" href="own.css">/);
    expect(html).toContain('<a href="../drinks/index.html">Drinks</a>');
  });

  test("keeps the script that every page loads under 15 kB gzipped", () => {
    expect(gzipSync(themed().asset("weave.js")).length).toBeLessThan(15_000);
  });
});

describe("a theme", () => {
  test("replaces one template and inherits the rest", () => {
    const { html } = themed({
      "templates/footer.eta": '\uFEFF<%~ include("./parts/sign") %>',
      "templates/parts/sign.eta": "<p><%= it.title %></p>",
    });
    expect(html).toContain("<p>Fish &amp; &quot;Chips&quot;</p></main>");
    expect(html).toContain('class="masthead"');
  });

  test("replaces and adds assets, but not hidden files", () => {
    const { theme, asset } = themed({ "assets/weave.js": "mine", "assets/art/a.svg": "art", "assets/.DS_Store": "" });
    expect([asset("weave.js"), asset("art/a.svg")]).toEqual(["mine", "art"]);
    expect(asset("icon.svg")).toContain("<svg");
    expect(theme.assets.map(({ path }) => path)).not.toContain(".DS_Store");
  });

  test("adds to the end of the stylesheet, replaces a part of it, or replaces it all", () => {
    expect(themed({ "assets/styles/0-mine.css": "/* mine */" }).asset("weave.css")).toMatch(
      /--paper.*\/\* mine \*\/$/s,
    );
    expect(themed({ "assets/styles/2-fonts.css": "" }).asset("weave.css")).not.toContain("@font-face");
    expect(themed({ "assets/weave.css": "/* mine */" }).asset("weave.css")).toBe("/* mine */");
  });

  test("is read afresh each time, and its fingerprint follows its templates", () => {
    const { folder, theme } = themed({ "templates/footer.eta": "one" });
    expect(loadTheme(folder, []).fingerprint).toBe(theme.fingerprint);
    writeFiles(folder, { "templates/footer.eta": "two" });
    const changed = loadTheme(folder, []);
    expect(changed.fingerprint).not.toBe(theme.fingerprint);
    expect(changed.render(page, [])).toContain("two</main>");
  });

  test.each([
    ["a failure", "<p>\n\n  <%= it.no.such %>", /Cannot read properties of undefined/],
    ["an unclosed tag", "<p>\n\n<%= it.title", /unclosed tag/],
    ["bad JavaScript", "<p>\n<%= 1 %>\n<%= it.title it %>\n<%= 2 %>", /JavaScript/],
    ["a missing template", '<p>\n\n<%~ include("nothing") %>', /no template "nothing.eta"/],
    ["a missing asset", '<p>\n\n<%~ it.inline("nothing.css") %>', /no asset "nothing.css"/],
  ])("has %s reported at its file and line", (_, text, message) => {
    const { folder, html, diagnostics } = themed({ "templates/footer.eta": text });
    expect(html).toBe("");
    expect(diagnostics).toMatchObject([
      {
        severity: "error",
        message: expect.stringMatching(message),
        position: { file: join(folder, "templates/footer.eta"), line: 3 },
      },
    ]);
  });

  test("that includes itself for ever is an error", () => {
    const { diagnostics } = themed({ "templates/footer.eta": '<%~ include("footer") %>' });
    expect(diagnostics).toMatchObject([{ severity: "error", position: { line: 1 } }]);
  });

  test("that is missing is an error, and one with nothing in the right place is a warning", () => {
    const diagnostics = [];
    loadTheme(join(folderWith(), "missing"), diagnostics);
    expect(diagnostics).toMatchObject([{ severity: "error", hint: expect.stringContaining("templates/") }]);
    expect(themed({ "footer.eta": "" }).diagnostics).toMatchObject([{ severity: "warning" }]);
  });
});
