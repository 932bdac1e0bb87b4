// Draws Mermaid diagrams with beautiful-mermaid, which loads when the first one is met.
import { limits } from "../../../model/limits.ts";
import { oneLine } from "../../../model/text.ts";
import { escapeHtml } from "../../html.ts";
import { respelledFlowchart, withBracketsRestored } from "./flowchart.ts";

export type Drawing = { readonly svg: string; readonly words: string } | { readonly problem: string };

const kinds = /^(?:graph|flowchart|stateDiagram(?:-v2)?|sequenceDiagram|classDiagram|erDiagram|xychart(?:-beta)?)$/;

/** A box that its author has filled is that colour in both schemes, so its words must suit the fill. */
function withReadableWords(box: string): string {
  const fill = /<(?:rect|polygon|circle|ellipse)[^<>]* fill="(?!var|none)([^"]*)"/.exec(box)?.[1];
  if (fill === undefined) return box;
  const digits = fill.length <= 5 ? fill.replace(/\w/g, "$&$&") : fill;
  const [red = 255, green = 255, blue = 255] = (/^#(..)(..)(..)/.exec(digits)?.slice(1) ?? []).map((pair) =>
    Number.parseInt(pair, 16),
  );
  const isDark =
    0.3 * red + 0.59 * green + 0.11 * blue < 120 || /^(?:black|navy|blue|green|maroon|purple|dark)/.test(fill);
  return box.replaceAll('fill="var(--_text)"', `fill="${isDark ? "#fff" : "#1a1a1a"}"`);
}

/** Our own stylesheet has the rules, since the library's would fetch fonts and apply to the whole page. */
function forPage(svg: string, idPrefix: string, description: string): string {
  const size = /viewBox="[^"]*" width="([\d.]+)" height="[\d.]+"/.exec(svg);
  const start = `<svg ${size?.[0]} style="--width:${Math.round(Number(size?.[1]))}px" role="img" aria-label="${escapeHtml(description)}">`;
  const body = svg.slice(svg.indexOf(">") + 1).replace(/<style>[^<]*<\/style>/g, "");
  const tidied = body.replace(/<g class="node".*?<\/g>/gs, withReadableWords).replace(/<[^<>]*>/g, (tag) =>
    tag
      .replace(/ data-[\w-]+="[^"]*"| (?:fill|stroke)="[^"]*(?:url|\\)[^"]*"/gi, "")
      .replace(/ id="| marker-\w+="url\(#/g, `$&${idPrefix}`)
      .replace(/ class="([^"]*)"/, (_, names: string) => ` class="${names.replace(/\S+/g, "d-$&")}"`)
      .replace(/(\.\d\d)\d+/g, "$1"),
  );
  return start + tidied.replace(/>\s*\n\s*</g, "><");
}

/** `idPrefix` keeps the ids of one diagram's arrowheads apart from another's. */
export async function drawDiagram(written: string, idPrefix: string): Promise<Drawing> {
  const source = written
    .replace(/^\s*---\n.*?\n---\n/s, "")
    .replace(/%%\{[^%]*\}%%|^[ \t]*%%.*/gm, "")
    .trim();
  const kind = /^[\w-]*/.exec(source)?.[0] ?? "";
  if (!kinds.test(kind)) return { problem: `the kind "${kind}" is not supported` };
  if (source.length > limits.diagramSize) return { problem: `it is over ${limits.diagramSize} characters long` };
  try {
    const isFlowchart = kind === "graph" || kind === "flowchart";
    const spelt = isFlowchart ? respelledFlowchart(source) : source.replace(/;[ \t]*$/gm, "");
    const { renderMermaidSVG } = await import("beautiful-mermaid");
    const svg = withBracketsRestored(renderMermaidSVG(spelt, { padding: 8 }));
    const labels = Array.from(svg.matchAll(/<text[^<>]*>(.*?)<\/text>/gs), ([, text = ""]) => textOf(text));
    if (labels.length === 0) return { problem: "nothing in it is understood" };
    const words = labels.join(", ");
    const description = /^\s*accDescr: *(.+)/m.exec(source) ?? /^\s*(?:accTitle|title): *(.+)/m.exec(written);
    return { svg: forPage(svg, idPrefix, description?.[1] ?? words), words };
  } catch (error) {
    return { problem: error instanceof Error ? error.message : "it cannot be laid out" };
  }
}

const characters: Partial<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

function textOf(markup: string): string {
  const text = markup.replace(/<[^<>]*>/g, " ").replace(/&(#?\w+);/g, (whole, name) => characters[name] ?? whole);
  return oneLine(text);
}
