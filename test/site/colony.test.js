import { describe, expect, it } from "vitest";
import { faultsOf, linksIn, woven } from "../support/sites.js";

const web = (folder, title, imports, section) => ({
  [`${folder}/Contents.w`]: `Title: ${title}\nLanguage: C\n\n${imports}\nSections\n\tCode\n`,
  [`${folder}/Code.w`]: `Code.\n\n${section}`,
});

const colony = {
  "colony.inweb": `Colony {
\tmember: "app" at "app"
\tmember: "lists" at "lists-module" to "lib/lists"
\tmember: "text" at "text-module"
\tmember: "other" at "other"
\tNavigation {
\t\t[[Item "other"]]
\t\t[[Menu "Far away"]]
\t\t[[Item "nowhere"]]
\t}
}
`,
  ...web(
    "app",
    "App",
    "Import: lists\nImport: text\n",
    "@ See //lists: Code//, //lists: append// and //other//.\n\n=\nint main(void) { return append(); }\n",
  ),
  ...web("lists-module", "lists", "", "@ =\nint append(void) { return length(); }\n"),
  ...web("text-module", "text", "", "@ =\nint length(void) { return 0; }\n"),
  ...web("other", "Other", "", "@ =\nint unrelated(void) { return append(); }\n"),
};

const pageIn = (site, folder) => [...site].find(([path]) => new RegExp(`^${folder}/[^/]*cd\\d?\\.html$`).test(path))[1];

describe("a colony's site", () => {
  it("links references and identifiers across the webs of one program, and no further", async () => {
    const { site, messages } = await woven(colony, { entry: "colony.inweb" });
    expect(messages).toEqual([]);
    expect(linksIn(pageIn(site, "app"))).toEqual(
      expect.arrayContaining([
        "Code → ../lib/lists/cd.html",
        "append → ../lib/lists/cd.html#SP1",
        "other → ../other/index.html",
      ]),
    );
    expect(linksIn(pageIn(site, "lib/lists"))).toContain("length → ../../text/cd.html#SP1");
    expect(linksIn(pageIn(site, "other")).filter((link) => link.startsWith("append"))).toEqual([]);
    expect(faultsOf(site)).toEqual([]);
  });

  it("leaves out of its menu what leads nowhere", async () => {
    const page = pageIn((await woven(colony, { entry: "colony.inweb" })).site, "text");
    expect(linksIn(page)).toContain("other → ../other/index.html");
    expect(page).not.toMatch(/Far away|nowhere/);
  });

  it("resolves the addresses in included HTML, and drops those that lead nowhere", async () => {
    const script = `<script>x = ' src="a"'</script>`;
    const { site, messages } = await woven(
      {
        ...colony,
        "other/Code.w": "Code.\n\n@ Look.\n= (html panel.html)\n",
        "other/html/panel.html": `<a href="../app/index.html"><img src='docs-assets/a.png'></a><a href="../../far.html">b</a>${script}`,
        "other/Figures/a.png": "",
      },
      { entry: "colony.inweb" },
    );
    expect(pageIn(site, "other")).toContain(
      `<a href="../app/index.html"><img src="_weave/web/files/Figures/a.png"></a><a>b</a>${script}`,
    );
    expect(messages).toEqual(['missing file "../../far.html"']);
  });

  it("has a home page and one search", async () => {
    const { site } = await woven(colony, { entry: "colony.inweb" });
    expect(linksIn(site.get("index.html"))).toContain("App → app/index.html");
    expect(site.get("_weave/search.js").match(/search\.js/g)).toHaveLength(4);
  });

  it("refuses two members with the same page", async () => {
    const clashing = 'Colony {\n\tmember: "text" at "text-module" to "x"\n\tmember: "other" to "x"\n}\n';
    const { diagnostics } = await woven({ ...colony, "colony.inweb": clashing }, { entry: "colony.inweb" });
    expect(diagnostics.at(-1).severity).toBe("error");
  });
});

it("the uses in a web that is listed twice come once, in the place of its first listing", async () => {
  const user = (name) => web(name, name, "Import: low\n", `@ =\nint ${name}(void) { return base(); }\n`);
  const members = ['"one"', '"two"', '"again" at "one"', '"low" at "low-module"'];
  const { site } = await woven({
    "colony.inweb": `Colony {\n${members.map((member) => `\tmember: ${member}\n`).join("")}}\n`,
    ...user("one"),
    ...user("two"),
    ...web("low-module", "low", "", "@ =\nint base(void) { return 1; }\n"),
  });
  expect(site.get("low/cd.html").match(/(?<=href="\.\.\/)\w+(?=\/[\w-]+\.html#SP1")/g)).toEqual(["one", "two"]);
});

describe("a member built alone", () => {
  it("resolves its references through the colony, and has no dead link", async () => {
    const { site, messages } = await woven(colony, { entry: "app" });
    expect(messages).toEqual([]);
    expect(faultsOf(site)).toEqual([]);
  });
});
