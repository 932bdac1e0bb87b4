// Sites that were written for MkDocs, mdBook and VitePress.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loaded } from "../support/loading.js";
import { menuOf, redirectsIn } from "../support/menus.js";
import { faultsOf, linksIn, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

const titled = (...paths) => Object.fromEntries(paths.map((path) => [path, `# ${/([^/]*)\.md/.exec(path)[1]}\n`]));

const mkdocs = {
  "mkdocs.yml": `site_name: Kettle
repo_url: https://github.com/example/kettle
edit_uri: edit/trunk/docs/
theme: { name: material, language: de }
markdown_extensions:
  - emoji: !!python/name:material.extensions.emoji.twemoji
draft_docs: |
  _*.md
plugins:
  - search
  - redirects: { redirect_maps: { "old.md": "use/boil.md#SP1" } }
nav:
  - Home: index.md
  - Use:
      - use/index.md
      - Deep:
          - Boiling: use/boil.md
  - API: api/
  - Elsewhere: https://example.org/
`,
  ...titled("CHANGELOG.md", "docs/use/index.md", "docs/api/b.md", "docs/api/a.md", "docs/stray.md", "docs/_wip.md"),
  "docs/index.md": "# Welcome\n",
  "docs/use/boil.md": "[A](../../api/a/) and [B](/api/b/)\n",
};

describe("MkDocs", () => {
  test("gives the title, menu, language and edit links", async () => {
    const { site, messages } = await woven(mkdocs);
    expect(menuOf(site)).toBe("Home, Use [Deep [Boiling]], API [a, b], Elsewhere, Weitere Seiten [stray]");
    expect(site.get("index.html")).toContain("<title>Welcome · Kettle</title>");
    expect(site.get("use-boil.html")).toMatch(/<h1>Boiling<.*example\/kettle\/edit\/trunk\/docs\/use\/boil.md"/s);
    expect(linksIn(site.get("use-boil.html"))).toEqual(
      expect.arrayContaining(["Use → use.html", "A → api-a.html", "B → api-b.html"]),
    );
    expect([...messages, ...faultsOf(site), ...[...site.keys()].filter((path) => path.includes("wip"))]).toEqual([]);
  });

  test("keeps its addresses, and those that the folder has without it", async () => {
    const { site } = await woven(mkdocs);
    const plain = await woven({ ...mkdocs, "mkdocs.yml": "" });
    expect([...plain.site.keys()].filter((path) => !site.has(path))).toEqual(["docs-_wip.html"]);
    expect(redirectsIn(site)).toMatchObject({
      "docs-use-boil.html": "use-boil.html",
      "use/boil/index.html": "../../use-boil.html",
      "old/index.html": "../use-boil.html#SP1",
      "CHANGELOG.html": "index.html",
    });
  });

  test("is found from its docs folder, and orders a part of it", async () => {
    const folder = folderWith({ ...mkdocs, ".git/HEAD": "" });
    expect(menuOf((await woven(folder, { entry: "docs" })).site)).toMatch(/^Home, Use/);
    expect(menuOf((await woven(folder, { entry: "docs/use" })).site)).toBe("Use [Deep [Boiling]], Elsewhere");
  });

  test("never leaves out a document with code, or changes what is tangled", async () => {
    const { code } = await loaded({ ...mkdocs, "tools/sort.py.md": "# Sort\n\n    sort()\n" });
    expect(code).toEqual({ "tools/sort.py": "sort()\n" });
  });

  test("titles a nameless group after its index page, and inherits settings", async () => {
    const { site } = await woven({
      ...titled("docs/use/a.md"),
      "docs/use/index.md": "# Using it\n",
      "mkdocs.yml": 'INHERIT: base.yml\nnav:\n  - "": [use/index.md, use/a.md]\n',
      "base.yml": "site_name: Kettle\nINHERIT: mkdocs.yml\n",
    });
    expect(menuOf(site)).toBe("Contents, Using it [a]");
    expect(site.get("index.html")).toContain("<title>Kettle<");
  });

  test("warns of a missing page or a broken file, and still builds", async () => {
    const missing = await loaded({ ...titled("docs/a.md"), "mkdocs.yml": "nav:\n  - a.md\n  - gone.md\n" });
    expect(missing.reports).toEqual([expect.stringMatching(/^mkdocs.yml:3: warning: the menu lists gone.md/)]);
    const broken = await loaded({ ...titled("docs/a.md"), "mkdocs.yml": "site_name: A\nnav: [a.md\n" });
    expect(broken.reports).toEqual([expect.stringMatching(/^mkdocs.yml:\d: warning: this is not valid YAML/)]);
    expect(broken.sections).toHaveLength(1);
  });

  test("is followed by a cached build, as its menu changes", async () => {
    const folder = folderWith(mkdocs);
    const kept = { store: new Map(), memory: new Map() };
    const edits = [
      () => {},
      () => writeFileSync(join(folder, "mkdocs.yml"), mkdocs["mkdocs.yml"].replace("Deep:", "Deeper:")),
      () => writeFileSync(join(folder, "docs/api/a.md"), "---\ndraft: true\n---\n"),
      () => writeFileSync(join(folder, "docs/api/a.md"), "---\norder: 1\n---\n"),
      () => rmSync(join(folder, "docs/index.md")),
      () => rmSync(join(folder, "mkdocs.yml")),
    ];
    for (const edit of edits) {
      edit();
      const [cached, fresh] = [await woven(folder, kept), await woven(folder)];
      expect([cached.site, cached.messages]).toEqual([fresh.site, fresh.messages]);
    }
  });
});

describe("mdBook", () => {
  const files = {
    "book.toml": '[book]\ntitle = "Kettle"\nsrc = "text"\n[output.html.redirect]\n"/cli/old.html" = "index.html"\n',
    "text/SUMMARY.md": `# Summary

[Intro](README.md)

# Guide

- [The \`cli\`](cli/README.md)
    - [Boil \\[hot\\]](<cli/boil it.md>)
    - [Unwritten]()
<!-- - [Old](part.md) -->

---

[Thanks](thanks.md)
`,
    ...titled("text/cli/README.md", "text/cli/boil it.md", "text/thanks.md", "text/part.md"),
    "text/README.md": "[CLI](cli/index.html)\n",
  };

  test("has just the pages of its summary", async () => {
    const { site, messages } = await woven(files);
    expect(menuOf(site)).toBe("Intro, Guide [The cli [Boil [hot]]], Thanks");
    expect(linksIn(site.get("index.html"))).toContain("CLI → cli.html");
    expect(redirectsIn(site)).toMatchObject({ "cli/old.html": "../cli.html", "text-part.html": "index.html" });
    expect([...messages, ...faultsOf(site)]).toEqual([]);
  });

  test("a summary alone gives the order, unless it lists no page", async () => {
    const listing = await woven({
      ...titled("a.md", "b.md", "c.md"),
      "SUMMARY.md": "* Part\n  * [B](b.md)\n* [A](a.md)\n",
    });
    expect(menuOf(listing.site)).toBe("Contents, Part [B], A, More pages [c]");
    const prose = await woven({ ...titled("a.md"), "SUMMARY.md": "# In short\n\n- It works.\n" });
    expect(menuOf(prose.site)).toBe("Contents, a, In short");
  });
});

test.each([
  ["docusaurus.config.js", 'const title = "Kettle"; module.exports = { title };', "docs/a.md"],
  ["hugo.toml", 'title = "Kettle"', "content/a.md"],
  ["_config.yml", "title: Kettle", "a.md"],
])("%s gives the site's title", async (name, config, page) => {
  const { site } = await woven({ [name]: config, ...titled(page) });
  expect(site.get("a.html")).toContain("<title>a · Kettle<");
});

describe("VitePress", () => {
  const pages = titled(
    "en/index.md",
    "en/guide/b.md",
    "en/guide/a.md",
    "en/api/x.md",
    "fr/index.md",
    "fr/c.md",
    "en/todo.md",
  );
  const withConfig = (config, more) => ({ ...pages, ".git/HEAD": "", ".vitepress/config.mts": config, ...more });
  const files = withConfig(
    `import { defineConfig } from "vitepress";
import { guide } from "./menus.js";
import { writeFileSync } from "node:fs";
writeFileSync("ran", "");
const name: string = "Kettle";
export default defineConfig({
  title: \`\${name} docs\`,
  rewrites: { "en/:rest*": ":rest*" },
  srcExclude: ["**/todo.md"],
  locales: { fr: { label: "Français", lang: "fr", themeConfig: { sidebar: [{ text: "C", link: "/fr/c" }] } } },
  themeConfig: {
    nav: [{ text: "Guide", link: "/guide/b" }],
    sidebar: { "/api/": [{ text: "X", link: "/api/x.html" }], "/guide/": { base: "/guide/", items: guide("b") } },
  },
});`,
    {
      ".vitepress/menus.ts": `const rest = [{ text: "A", link: "a" }, { text: "To X", base: "/api/", link: "x" }] as const;
export function guide(first: string) { return [{ text: "B", link: first }, { text: "More", items: [...rest] }]; }`,
    },
  );

  test("has its sidebars read as data, for the whole site or one language", async () => {
    const folder = folderWith(files);
    const { site, messages } = await woven(folder);
    expect(menuOf(site)).toBe("index, Guide [B, More [A]], X, Français [C]");
    expect(site.get("fr-c.html")).toMatch(/lang="fr".*<title>c · Kettle docs</s);
    expect(messages).toEqual([]);
    expect(menuOf((await woven(folder, { entry: "en" })).site)).toBe("index, Guide [B, More [A]], X");
    expect(menuOf((await woven(folder, { entry: "fr" })).site)).toBe("index, C");
  });

  test.each(["[1].map((link) => ({ link }))", "sidebar()", "big('ab')"])(
    "falls back on the folders, and says so, for the sidebar %s",
    async (sidebar) => {
      const functions = "const sidebar = () => [...sidebar(), ...sidebar()]; const big = (text) => big(text + text);";
      const { notes, reports } = await loaded(
        withConfig(`${functions} export default { themeConfig: { sidebar: ${sidebar} } }`),
      );
      expect([notes, reports]).toEqual([[expect.stringContaining("is not plain data")], []]);
    },
  );
});
