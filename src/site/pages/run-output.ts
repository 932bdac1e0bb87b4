// Shows what a chunk printed, tabulated or drew.
import { hash } from "node:crypto";
import type { LinePosition } from "../../model/diagnostic.ts";
import type { RunOutput } from "../../model/run.ts";
import type { PageCommentary } from "../commentary/index.ts";
import type { SiteContext } from "../context.ts";
import { escapeHtml, escapeText } from "../html.ts";
import { treatmentOf } from "../inert.ts";
import type { SitePage } from "../layout.ts";

type Figure = Extract<RunOutput, { kind: "figure" }>;
type Table = Extract<RunOutput, { kind: "table" }>;

export type OutputDraft = Exclude<RunOutput, Figure> | (Omit<Figure, "bytes" | "name"> & { readonly href: string });

/** Publishes the figures. Their addresses change with their content, so that a live page loads them anew. */
export function draftOutputs(site: SiteContext, page: SitePage, outputs: readonly RunOutput[]): OutputDraft[] {
  return outputs.map((output) => {
    if (output.kind !== "figure") return output;
    const { bytes, name, ...rest } = output;
    const treatment = treatmentOf(name, bytes.length, (most) => Buffer.from(bytes.subarray(0, most)));
    const path = `${page.siteWeb.extras}/drawn/${hash("sha1", bytes).slice(0, 8)}-${name}${treatment === "as text" ? ".txt" : ""}`;
    site.published.set(path, { path, content: typeof treatment === "object" ? treatment.svg : bytes });
    return { ...rest, href: site.layout.href(page.path, path) };
  });
}

export async function outputHtml(
  output: OutputDraft,
  commentary: PageCommentary,
  position: LinePosition,
): Promise<string> {
  switch (output.kind) {
    case "text":
    case "session":
      return `<pre class="run-output" tabindex="0"><samp>${escapeText(output.text.trimEnd())}</samp></pre>`;
    case "markup":
      return (await commentary.render({ markup: "markdown", text: output.markdown, position })).html;
    case "table":
      return tableHtml(output);
    case "figure": {
      const { href, caption, width } = output;
      const style = width && /^[\d.]+ ?(?:[a-z]+|%)$/.test(width) ? ` style="width:${width.replace(" ", "")}"` : "";
      const image = `<img src="${href}" alt="${caption ? "" : "A figure drawn by this chunk"}"${style}>`;
      return `<figure>${image}${caption ? `<figcaption>${escapeText(caption)}</figcaption>` : ""}</figure>`;
    }
  }
}

function tableHtml({ caption, columnLabels, rowLabels, rows }: Table): string {
  const cells = (texts: readonly string[], open: string, close: string): string =>
    texts.map((text) => open + escapeHtml(text) + close).join("");
  const corner = rowLabels && columnLabels && columnLabels.length <= (rows[0]?.length ?? 0) ? "<td></td>" : "";
  const head = columnLabels
    ? `<thead><tr>${corner}${cells(columnLabels, '<th scope="col">', "</th>")}</tr></thead>`
    : "";
  const body = rows.map((row, index) => {
    const label = rowLabels ? cells([rowLabels[index] ?? ""], '<th scope="row">', "</th>") : "";
    return `<tr>${label}${cells(row, "<td>", "</td>")}</tr>`;
  });
  const title = caption ? `<caption>${escapeText(caption)}</caption>` : "";
  return `<div class="table" tabindex="0"><table>${title}${head}<tbody>${body.join("")}</tbody></table></div>`;
}
