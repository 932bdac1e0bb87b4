// The braces that Pandoc, MkDocs, mdBook and VitePress put after a heading, a link or an image: `{#id .class width=9}`.

const item = String.raw`(?:[#.][\p{L}\p{N}_][\p{L}\p{N}_:.-]{0,200}|[\w-]{1,40}=(?:"[^"\n]{0,300}"|'[^'\n]{0,300}'|[^\s"'{}]{1,300})|data-[\w-]{1,40})`;
/** Sets and records are written in braces too, so a list must start with something that they would not. */
const start = String.raw`(?::\s{0,9}|\s{0,9}(?=#|\.\p{L}|data-|(?:align|alt|class|download|height|id|lang|loading|rel|style|target|title|width)=))`;

/** Its one group is what stands between the braces. */
export const attributeList = String.raw`\{${start}(${item}(?:\s{1,9}${item}){0,20})\s{0,9}\}`;

const atEnd = new RegExp(String.raw`(?<![\\$\{])(?:${attributeList}|(?<= )\{-\})$`, "u");

/** Parts a heading from the attributes at its end. Pandoc's `{-}` is a list of none. */
export function splitHeading(heading: string): { readonly text: string; readonly id?: string } {
  const match = heading.endsWith("}") ? atEnd.exec(heading) : undefined;
  if (!match) return { text: heading };
  return {
    text: heading.slice(0, match.index).trimEnd(),
    id: /(?:^|\s)(?:#|id="?)([^\s"]+)/.exec(match[1] ?? "")?.[1],
  };
}
