// The raw HTML that commentary may hold: the subset that GitHub keeps, and recordings.

const everywhere = ["id", "class", "title", "lang", "dir", "align"];
const cell = "colspan rowspan valign width height scope abbr nowrap";

const blocks =
  "h1 h2 h3 h4 h5 h6 p div center hr pre blockquote figure figcaption details summary ul ol li dl dt dd table";

/** A later entry for a tag replaces an earlier one. */
const attributesByTags: Readonly<Record<string, string>> = {
  [blocks]: "",
  "b i u strong em s strike ins del sub sup small mark q cite dfn abbr bdo code tt kbd samp var ruby rt rp": "",
  "span br wbr picture caption thead tbody tfoot tr": "",
  a: "href name",
  img: "src alt width height",
  source: "src srcset media type",
  track: "src kind srclang label default",
  "video audio": "src poster width height autoplay loop muted playsinline preload",
  ol: "start type reversed",
  li: "value",
  table: "width border cellpadding cellspacing",
  "td th": cell,
  details: "open",
  time: "datetime",
};

/** From each tag to the attributes that it keeps. */
export const allowedHtml: ReadonlyMap<string, string[]> = new Map(
  Object.entries(attributesByTags).flatMap(([tags, attributes]) =>
    tags.split(" ").map((tag) => [tag, attributes ? [...everywhere, ...attributes.split(" ")] : everywhere] as const),
  ),
);

const blockTags: ReadonlySet<string> = new Set(blocks.split(" "));

export function isBlockTag(tag: string): boolean {
  return blockTags.has(tag);
}

/** Whether some text starts with a comment, or with a tag that is kept. */
export function startsAllowedHtml(text: string): boolean {
  const tag = /^<\/?([A-Za-z][A-Za-z\d]*)(?![^\s/>])/.exec(text)?.[1];
  return tag === undefined ? text.startsWith("<!--") : allowedHtml.has(tag.toLowerCase());
}
