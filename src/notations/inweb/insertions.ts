// The classic notation's `= (...)` lines, and the Markdown that stands for each.
import { type Phase, phases } from "../../model/chunk.ts";

export type Insertion =
  | { readonly kind: "code"; readonly phase?: Phase }
  /** The lines up to the next `=` are shown, and if there is a `file`, tangled to it. */
  | { readonly kind: "extract"; readonly info: string; readonly file?: string }
  /** Inweb's word for a figure, a download, a recording or an included file. */
  | { readonly kind: "gadget"; readonly markdown: string }
  /** Without Markdown, the end of the carousel. */
  | { readonly kind: "slide"; readonly markdown?: string };

const longest = 2_000;

/** Reads what stands between the brackets. `language` is the section's, which `as code` means. */
export function parseInsertion(text: string, language = "None"): Insertion | undefined {
  if (text.length > longest) return undefined;
  if (text === "code") return { kind: "code" };
  const phase = phases.find((name) => text === `${name} code`);
  if (phase) return { kind: "code", phase };
  const markdown = gadget(text);
  return markdown ? { kind: "gadget", markdown } : (extract(text, language) ?? slide(text));
}

function extract(text: string, language: string): Insertion | undefined {
  const match = /^((?:hyperlinked |undisplayed ){0,2})text(?: to (.+)|(?: from (.+?))?(?: as (.+))?)$/.exec(text);
  if (!match) return undefined;
  const [, options, file, from, written = "None"] = match;
  const shownAs = written === "code" ? language : written;
  if (from) return { kind: "gadget", markdown: image(written === "None" ? "text" : `text as ${shownAs}`, from) };
  return { kind: "extract", info: `${shownAs} ${options}`.trim(), file };
}

function slide(text: string): Insertion | undefined {
  if (text === "carousel end") return { kind: "slide" };
  const match = /^carousel(?: "(.*)"(?: (above|below))?)?$/.exec(text);
  if (!match) return undefined;
  const [, caption, place] = match;
  const words = caption ? ` "${caption}"${place ? ` captioned ${place}` : ""}` : "";
  return { kind: "slide", markdown: `*\t(carousel${words})` };
}

function gadget(text: string): string | undefined {
  const match = /^(figure|download|html|audio|video|embedded \S+ (?:video|audio)) (.+?)(?: "(.*)")?$/.exec(text);
  if (!match) return undefined;
  const [, kind = "", subject = "", caption = ""] = match;
  if (kind === "download") return image(`download: ${caption || "file"}`, subject);
  if (kind === "html") return image("HTML", subject);
  const [, file = subject, size] = /^(.+) at ((?:width|height) [\d.]+(?:cm)?|\d+ by \d+)$/.exec(subject) ?? [];
  const pixels = size?.replace(/([\d.]+)cm$/, (_, cm) => String(Math.round(Number(cm) * pixelsPerCentimetre)));
  if (kind !== "figure") return image(pixels ? `${kind} at ${pixels}` : kind, file);
  return image(caption, pixels ? `${file}@${pixels.replace("width ", "").replace(/height | by /, "x")}` : file);
}

/** Inweb's own scale, which suits a screen better than the true one. */
const pixelsPerCentimetre = 72;

function image(description: string, file: string): string {
  const address = file.replace(/[\s%#?()<>\\&]/g, (mark) =>
    /[()]/.test(mark) ? `\\${mark}` : encodeURIComponent(mark),
  );
  return `![${description.replace(/[\\[\]]/g, "\\$&")}](${/^https?:/.test(file) ? file : address})`;
}
