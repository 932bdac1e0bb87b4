import { describe, expect, it } from "vitest";
import { treeOfViews } from "../../src/site/pages/tangled-tree.ts";
import { classicWeb, faultsOf, linksIn, textIn, woven } from "../support/sites.js";

const codeIn = (html) => html.match(/<pre.*?<\/pre>/gs).join("\n");
const viewOf = (site, name) => codeIn([...site].find(([path]) => path.endsWith(`tangled/${name}.html`))[1]);

describe("a tangled view", () => {
  it("links identifiers, in a chunk that is used within a line too", async () => {
    const One =
      "@ =\nclass Store:\n    def left(self):\n        return max(@<Amount@>, Store)\n\n@<Amount@> =\nself.left()\n";
    const { site } = await woven(classicWeb({ One }, { language: "Python" }));
    expect(linksIn(viewOf(site, "Demo.py"))).toEqual(["left → ../../../on.html#SP1", "Store → ../../../on.html#SP1"]);
    expect(textIn(viewOf(site, "Demo.py"))).toContain("return max(self.left(), Store)");
    expect(faultsOf(site)).toEqual([]);
    expect(textIn(site.get("_weave/web/identifiers.html"))).toMatch(/left method \(Store\), One §1/);
  });

  it("links the lines that a patch has kept, there and in their section", async () => {
    const first = "{{a.js}} =\n\n```js\nfunction go() {}\nold();\nreturn go();\n```\n";
    const patch = "{{a.js}} :=\n\n```diff\n function go() {}\n-old();\n+fresh();\n```\n";
    const { site, messages } = await woven({ "a.md": `# A\n\nOne.\n\n${first}\nTwo.\n\n${patch}` }, { entry: "a.md" });
    expect(messages).toEqual([]);
    expect(linksIn(viewOf(site, "a.js"))).toEqual(["go → ../../../a.html#SP1"]);
    expect(site.get("a.html")).toMatch(/return<\/span> <a href="#SP1" class="f">go</);
  });

  it("links a name that tangling has respelt", async () => {
    const One = "[Str::] One.\n\n@ =\nint Str::len(void) {\n\treturn Str::len();\n}\n";
    const { site } = await woven({ ...classicWeb({ One }, { language: "InC" }), "One.w": One });
    expect(linksIn(viewOf(site, "Demo.c"))).toEqual(["Str__len → ../../../on.html#SP1"]);
  });
});

describe("the tree of tangled files", () => {
  const outline = (links) =>
    links.map(({ text, children, open, current, abridged }) =>
      children
        ? { [`${text}${open ? "" : " (shut)"}`]: outline(children) }
        : text + (current ? "*" : abridged ? "…" : ""),
    );
  function treeOf(paths, current) {
    const views = paths.map((path) => ({ path, pages: [] }));
    return outline(treeOfViews(views, views[current], ({ path }) => path));
  }

  it("puts folders first, and joins one that holds only another", () => {
    expect(treeOf(["Makefile", "src/main/b.c", "src/main/a.c", "a.txt", "doc/x"], 1)).toEqual([
      { doc: ["x"] },
      { "src/main": ["a.c", "b.c*"] },
      "a.txt",
      "Makefile",
    ]);
  });

  it("of a large web lists only the folder that the reader is in", () => {
    const paths = ["near/a", ...Array.from({ length: 200 }, (_, at) => `far/${at}`)];
    expect(treeOf(paths, 0)).toEqual(["far…", { near: ["a*"] }]);
  });
});
