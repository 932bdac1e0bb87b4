// No published file may run a script on the site's origin.
import { describe, expect, it } from "vitest";
import { woven } from "../support/sites.js";

const svg = (body, attributes = "") => `<svg xmlns="http://www.w3.org/2000/svg"${attributes}>${body}</svg>`;
const xhtml = 'xmlns="http://www.w3.org/1999/xhtml"';
const circle = '<circle r="4"></circle>';

/** The name and the text of a file as it is published. */
async function published(name, content) {
  const { site } = await woven({ "a.md": `[It](${name})\n`, [name]: content }, { entry: "a.md" });
  const [path, text] = [...site].find(([each]) => each.includes("/files/"));
  return [path.split("/files/")[1], text.startsWith("copy of") ? "a copy" : text.trimEnd()];
}

describe("an SVG", () => {
  it.each([
    ["a script", svg(`<script><![CDATA[run()]]></script>${circle}`), svg(circle)],
    ["a script with a prefix", svg(`<é:script xmlns:é="http://www.w3.org/2000/svg">run()</é:script>`), svg("")],
    ["a handler", svg(circle, '\nonload\n=\n"run()"'), svg(circle)],
    ["an address", svg('<a href=" java&#9;scr&#x69;pt:run()">x</a>'), svg("<a>x</a>")],
    ["an animated address", svg('<a><set attributeName="href" to="javascript:run()"/></a>'), svg("<a></a>")],
    ["a document in an address", svg('<use href="data:image/svg+xml,x#a"/>'), svg("<use></use>")],
    [
      "a frame",
      svg(`<foreignObject><p ${xhtml}>a<iframe srcdoc="x"/></p></foreignObject>`),
      svg(`<foreignObject><p ${xhtml}>a</p></foreignObject>`),
    ],
    [
      "an entity",
      `<!DOCTYPE svg [<!ENTITY s "&#60;script>run()&#60;/script>">]>${svg("&s;")}`,
      svg("&lt;script&gt;run()&lt;/script&gt;"),
    ],
    ["a default attribute", `<!DOCTYPE svg [<!ATTLIST svg onload CDATA "run()">]>${svg("")}`, svg("")],
    ["a transformation", `<?xml-stylesheet type="text/xsl" href="t.xml"?>${svg("")}`, svg("")],
    ["UTF-16", Buffer.from(`\ufeff${svg("é<script>run()</script>")}`, "utf16le"), svg("é")],
    ["a long run of blanks", " ".repeat(5_000) + svg("<script>run()</script>"), svg("")],
  ])("loses %s", async (_, given, expected) => {
    expect(await published("f.svg", given)).toEqual(["f.svg", expected]);
  });

  it("keeps its styles, entities, labels and letter case", async () => {
    const label = `<foreignObject><div ${xhtml}>a &amp; b</div></foreignObject>`;
    const given = `<!DOCTYPE svg [<!ENTITY red "fill:red">]>${svg(`<style><![CDATA[a>b{}]]></style><g style="&red;"/>${label}`, ' viewBox="0 0 1 1"')}`;
    const expected = svg(`<style>a&gt;b{}</style><g style="fill:red"></g>${label}`, ' viewBox="0 0 1 1"');
    expect(await published("f.svg", given)).toEqual(["f.svg", expected]);
  });

  it("is published as text if it nests without end", async () => {
    expect(await published("f.svg", svg(`<script/>${"<g>".repeat(1_000)}`))).toEqual(["f.svg.txt", "a copy"]);
  });
});

it.each([
  ["f.svg", svg(circle), "f.svg"],
  ["feed.xml", "<rss><link>https://example.org/</link></rss>", "feed.xml"],
  ["a.js", "'<script>'", "a.js"],
  ["v.mp4", Buffer.alloc(2_000), "v.mp4"],
  ["a.xml", `<a><script ${xhtml}>run()</script></a>`, "a.xml.txt"],
  ["a.rdf", svg("", ' onload="run()"'), "a.rdf.txt"],
  ["page", "<html><img/onerror=run() src=x>", "page.txt"],
  ["a.xht", "text", "a.xht.txt"],
  ["a.shtml", "text", "a.shtml.txt"],
  ["a.svgz", "packed", "a.svgz.txt"],
  ["aux.png", "", "aux2.png"],
])("%s is copied, as text if a browser might run it", async (name, content, expected) => {
  expect(await published(name, content)).toEqual([expected, "a copy"]);
});
