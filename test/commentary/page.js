// A page of commentary with a small made-up world round it.
import { openCommentary } from "../../src/site/commentary/index.ts";
import { escapeText } from "../../src/site/html.ts";

const sections = new Map([
  ["Ant Hills", "ants.html"],
  ["Bees (and Wasps)", "bees.html"],
]);
const files = new Map([
  ["Figures/ant.png", "png"],
  ["Figures/red ant.png", "png"],
  ["Figures/ant@2x.png", "png"],
  ["Figures/plan.pdf", "pdf"],
  ["Downloads/nest.zip", "z".repeat(2500)],
  ["Audio/buzz.mp3", "mp3"],
  ["Video/dance.mp4", "mp4"],
  ["HTML/toy.html", "<script>play()</script>"],
  ["/poem.txt", "a <b> c\n"],
]);

function hostWith(warnings) {
  const warn = (message, { line, column }) => void warnings.push(`${line}:${column}: ${message}`);
  const withFile = (use) => (name, folder, at) => {
    const path = `${folder}/${name}`;
    return files.has(path) ? use(path, files.get(path)) : warn(`missing ${name}`, at);
  };
  return {
    warn,
    section: (title) => sections.get(title),
    link: (address, at) => (address === "ants.md" ? "ants.html" : warn(`missing ${address}`, at)),
    chunk: (name) => (/^dig/.test(name) ? { href: "#SP2_1", name: "dig *deep*", number: "2.1" } : undefined),
    asset: withFile((path, content) => ({ href: encodeURI(path), size: content.length })),
    include: withFile((_, content) => content),
    quote: () => undefined,
    code: async (text, language) => `{${language}}${escapeText(text)}`,
    reference(target, at) {
      if (target === "Ants::dig") return { href: "ants.html#SP2", text: target, code: true };
      if (target === "elsewhere") return { text: "Elsewhere" };
      return sections.has(target) ? { href: sections.get(target), text: target } : warn(`unresolved ${target}`, at);
    },
  };
}

/** Renders one paragraph, or several. Line breaks beside tags are dropped from `html`, which joins them all. */
export async function render(texts, conventions = {}) {
  const position = { file: "/web/a.md", line: 1 };
  const all = [texts].flat().map((text) => ({ markup: "markdown", text, position }));
  const warnings = [];
  const settings = { conventions: { chunkDelimiters: ["{{", "}}"], ...conventions }, language: "C", all };
  const page = openCommentary(settings, hostWith(warnings));
  const paragraphs = [];
  for (const commentary of all) paragraphs.push(await page.render(commentary));
  page.finish();
  const joined = paragraphs.map(({ html }) => html).join("");
  return { ...paragraphs[0], paragraphs, page, warnings, html: joined.replace(/(?<=>)\n|\n(?=<)/g, "") };
}

/** The HTML of some commentary, without the tags of a lone paragraph. */
export async function html(texts, conventions) {
  return (await render(texts, conventions)).html.replace(/^<p(?: class="figure")?>((?:(?!<p>).)*)<\/p>$/s, "$1");
}
