// A folder of Markdown as a site: its order, menu, landing page, drafts and addresses.
import { describe, expect, test } from "vitest";
import { loaded } from "../support/loading.js";
import { menuOf, redirectsIn } from "../support/menus.js";
import { classicWeb, faultsOf, linksIn, textIn, woven } from "../support/sites.js";

const page = (title, front = "", text = "") => `${front && `---\n${front}\n---\n`}# ${title}\n\n${text}\n`;
const pages = (folder, count) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${folder}p${at + 1}.md`, page(`${folder}${at + 1}`)]));

describe("the menu of a folder", () => {
  test("nests to any depth, and mixes files and folders by their numbers", async () => {
    const { site, messages } = await woven({
      "README.md": page("Kettle"),
      "10-faq.md": page("Questions"),
      "2-user_guide/1-first-steps.md": "No heading.\n",
      "2-user_guide/deep/er/index.md": page("Deeper"),
      "2-user_guide/deep/er/leaf.md": page("Leaf"),
      "1-intro.md": page("Introduction"),
      "about.md": page("About"),
    });
    expect(menuOf(site)).toBe("Kettle, Introduction, User guide [First steps, Deep [Deeper [Leaf]]], Questions, About");
    const crumbs = /<nav class="breadcrumbs".*?<\/nav>/s.exec(site.get("2-user_guide-deep-er-leaf.html"))[0];
    expect(textIn(crumbs).trim().split("\n")).toEqual(["Kettle", "User guide", "Deep", "Deeper", "Leaf"]);
    expect(site.get("2-user_guide-deep-er-leaf.html")).toContain('rel="next" href="10-faq.html"');
    expect([...messages, ...faultsOf(site)]).toEqual([]);
  });

  test("follows front matter in YAML and TOML, and a title block", async () => {
    const { site, messages } = await woven({
      "a.md": page("Last", "sidebar_position: 9\nsidebar_label: End"),
      "b.md": '+++\ntitle = "Second"\nweight = 2\n[extra]\ntitle = "No"\n+++\nText.\n',
      "c.md": "---\ntitle: >\n  First\n  one\nsidebar:\n  order: -1\n---\nText.\n",
      "d.md": "% Pandoc's\n  title\n% An Author\n% 2020\n\nText.\n",
      "e.md": page("Child", "parent: Second"),
      "f/_category_.json": '{ "label": "Folder", "position": 3 }',
      "f/g.md": page("Hidden", "nav_exclude: true"),
      "f/h.md": page("Shown"),
    });
    expect(menuOf(site)).toBe("Contents, First one, Second [Child], Folder [Shown], End, Pandoc's title");
    expect(site.get("a.html")).toContain("<h1>Last</h1>");
    expect(site.has("f-g.html")).toBe(true);
    expect(textIn(site.get("b.html") + site.get("d.html"))).not.toMatch(/\+\+\+|weight|%|2020/);
    expect(messages).toEqual([]);
  });

  test("takes a title without its id, which links may still use", async () => {
    const { site, messages } = await woven({
      "a.md": page("First {#one}", "", "[Two](b.md#its-heading)"),
      "b.md": page("Its `heading`", "title: Second", "[One](a.md#one)"),
    });
    expect([menuOf(site), messages]).toEqual(["Contents, First, Second", []]);
  });

  test("survives pages that are one another's parents, and front matter that is not YAML", async () => {
    const { site, diagnostics } = await woven({
      "a.md": page("A", "parent: B"),
      "b.md": page("B", "parent: A"),
      "c.md": page("C", "draft: true\ntags: [open"),
    });
    expect(menuOf(site)).toBe("Contents, B [A]");
    expect(diagnostics).toMatchObject([{ severity: "warning", position: { line: 3 } }]);
  });

  test("keeps every chapter of a large web, and every page within two clicks", async () => {
    const { site } = await woven({ ...pages("a/", 10), ...pages("b/", 405), ...pages("c/", 2) });
    expect(menuOf(site)).toBe("Contents, A, B, C");
    expect(menuOf(site, "b-p403.html")).toBe(
      "Contents, A, B [b/1 – b/100, b/101 – b/200, b/201 – b/300, b/301 – b/400, " +
        "b/401 – b/405 [b/401, b/402, b/403, b/404, b/405]], C",
    );
    expect(linksIn(site.get("b-p403.html"))).toEqual(
      expect.arrayContaining(["C → c-p1.html", "b/101 – b/200 → b-p101.html"]),
    );
  });
});

describe("a draft", () => {
  const files = {
    "a.md": page("A", "", "See [it](secret.md)."),
    "secret.md": page("Secret", "draft: true\naliases: [/hidden/]", "Unannounced."),
    "tool.py.md": page("Tool", "published: false", "Unannounced.\n\n    print(1)"),
  };

  test("is nowhere in the site, even when a page links to it", async () => {
    const { site, messages } = await woven(files);
    expect(
      [...site]
        .filter((file) => /secret|hidden\/|Unannounced|print/i.test(file.join().replace(/^_weave\/assets.*/s, "")))
        .map(([path]) => path),
    ).toEqual([]);
    expect(messages).toEqual(['"secret.md" is a draft, so it is not linked']);
  });

  test("is still tangled", async () => {
    expect((await loaded(files)).code).toEqual({ "tool.py": "print(1)\n" });
  });
});

describe("the landing page", () => {
  test("is the README, which keeps its own address, with the contents a link away", async () => {
    const { site } = await woven({
      "README.md": page("Kettle", "", "Welcome."),
      "a.md": page("A", "", "[Up](README.md)"),
    });
    expect(site.get("index.html")).toContain("<p>Welcome.");
    expect(site.get("README.html")).toBe(site.get("index.html"));
    expect(linksIn(site.get("a.html"))).toEqual(
      expect.arrayContaining(["Up → index.html", "Contents → _weave/web/contents.html"]),
    );
    expect(faultsOf(site)).toEqual([]);
  });

  test("may open with a hero, and speak for the site", async () => {
    const front = `site_title: Kettle
lang: fr
page_names: readable
hero:
  name: Boil <script>
  actions:
    - { text: Start, link: ./01_Guide/02_Set_Up }
    - { text: Bad, link: "javascript:alert(1)" }
features:
  - { title: Quick, details: "Very *quick*." }`;
    const { site, messages } = await woven({
      "index.md": `---\n${front}\n---\n`,
      "01_Guide/02_Set_Up.md": page("Set up"),
    });
    const home = site.get("index.html");
    expect(home).toMatch(/lang="fr".*<title>Kettle<.*href="guide-set-up.html">Start.*<em>quick/s);
    expect(home).not.toMatch(/javascript:|Boil <script/);
    expect(messages).toContain('missing file "javascript:alert(1)"');
    expect(redirectsIn(site)).toEqual({ "index2.html": "index.html", "01_Guide-02_Set_Up.html": "guide-set-up.html" });
  });

  test("of a web is a section, or a file whose examples are not tangled", async () => {
    const sections = { One: "@ =\none();\n", Two: "@ Second.\n" };
    const bySection = await woven(classicWeb(sections, { metadata: "Landing Page: Two\n" }));
    expect(bySection.site.get("index.html")).toContain("<p>Second.");
    expect(bySection.site.get("tw.html")).toContain("<p>Second.");

    const files = {
      ...classicWeb(sections, { metadata: "Landing Page: README.md\n" }),
      "README.md": "# Hello\n\n    example();\n",
    };
    const byFile = await woven(files);
    expect(byFile.site.get("index.html")).toContain("<h1>Hello</h1>");
    expect(menuOf(byFile.site)).toBe("Hello, One, Two");
    expect([...byFile.messages, ...faultsOf(byFile.site), ...faultsOf(bySection.site)]).toEqual([]);
    expect((await loaded(files)).code).toEqual({ "Demo.js": "one();\n" });
  });
});

describe("redirects", () => {
  const sections = { "Parsing Numbers": "@ A.\n", Index: "@ B.\n", pn: "@ C.\n" };

  test("keep the short names when pages have readable ones", async () => {
    const short = await woven(classicWeb(sections));
    const { site } = await woven(classicWeb(sections, { metadata: "Page Names: readable\n" }));
    expect([...short.site.keys()].filter((path) => !site.has(path))).toEqual([]);
    expect(redirectsIn(site)).toEqual({ "prnm.html": "parsing-numbers.html" });
  });

  test("are listed in the contents, and refused when they are unsound", async () => {
    const lines = [
      'old/place/ to "Parsing Numbers#SP1"',
      "gone.html -> https://example.org/?a=1&b",
      "../up.html to Index",
      "_weave/search.js to Index",
      "PRNM.html to Index",
      "lost.html to javascript:alert(1)",
    ];
    const { site, diagnostics } = await woven(
      classicWeb(sections, { metadata: lines.map((line) => `Redirect: ${line}\n`).join("") }),
    );
    expect(redirectsIn(site)).toEqual({
      "old/place/index.html": "../../prnm.html#SP1",
      "gone.html": "https://example.org/?a=1&b",
    });
    expect(diagnostics.map(({ position }) => position.line)).toEqual([5, 6, 7, 8]);
  });

  test("come from front matter, and never displace a page", async () => {
    const { site } = await woven({
      "a.md": page("A", "aliases: [/old/, /B.html, b.html/under, Another name]\nredirect_from: /OLD/other"),
      "b.md": page("B"),
    });
    expect(redirectsIn(site)).toEqual({ "old/index.html": "../a.html" });
  });
});
