// Shapes what chunks made for the page, as their options ask.
import { basename } from "node:path";
import type { Piece } from "../../link/linked.ts";
import type { RunOutput } from "../../model/run.ts";
import type { Commentary } from "../../model/web.ts";
import type { Product } from "./index.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with one.
const colourCode = /\x1b\[[\d;]{0,40}m/g;

export class Presenter {
  readonly #figureNames = new Set<string>();
  readonly #figureCounts = new Map<string, number>();

  /** Text stays text, unless the chunk names the markup that it prints. */
  async printed(text: string, piece: Piece): Promise<RunOutput[]> {
    const { markup, results, term } = piece.chunk.run?.options ?? {};
    if (term === "true") return [{ kind: "session", text: withoutColours(text) }];
    if (text.trim() === "" || results === "hidden") return [];
    if (markup === "latex" || markup === "rst")
      return [{ kind: "markup", markdown: await converted(text, markup, piece) }];
    return [markup ? { kind: "markup", markdown: text } : { kind: "text", text: withoutColours(text) }];
  }

  async products(products: readonly Product[], piece: Piece): Promise<RunOutput[]> {
    const outputs: RunOutput[] = [];
    for (const product of products) outputs.push(...(await this.#shaped(product, piece)));
    return outputs;
  }

  async #shaped(product: Product, piece: Piece): Promise<RunOutput[]> {
    const { caption, width, include } = piece.chunk.run?.options ?? {};
    switch (product.kind) {
      case "printed":
        return this.printed(product.text, piece);
      case "text":
        return [{ kind: product.kind, text: withoutColours(product.text) }];
      case "markdown":
        return [{ kind: "markup", markdown: product.text }];
      case "table":
        return [{ caption, ...product }];
      case "figure": {
        if (include === "false") return [];
        const bytes = Buffer.from(product.png, "base64");
        return [{ kind: "figure", name: this.#nameFigure(piece), bytes, caption: product.caption ?? caption, width }];
      }
    }
  }

  #nameFigure({ chunk, section }: Piece): string {
    const count = (this.#figureCounts.get(section.file) ?? 0) + 1;
    this.#figureCounts.set(section.file, count);
    const asked = basename(chunk.run?.options.filename ?? "").replace(/\.\w+$/, "");
    const stem = asked.replace(/[^\w-]/g, "-").slice(0, 100) || `Fig${count}`;
    let name = stem;
    for (let next = 2; this.#figureNames.has(name.toLowerCase()); next++) name = `${stem}-${next}`;
    this.#figureNames.add(name.toLowerCase());
    return `${name}.png`;
  }
}

function withoutColours(text: string): string {
  return text.replace(colourCode, "").replaceAll("\r\n", "\n");
}

async function converted(text: string, markup: Commentary["markup"], { chunk, section }: Piece): Promise<string> {
  const { convertProse } = await import("../../load/document/convert-prose.ts");
  const { position } = chunk;
  const paragraphs = [{ position, tags: [], constants: [], commentary: { markup, text, position } }];
  const nothingNearby = { read: () => undefined, has: () => false };
  const reading = await convertProse({ rules: section.rules, paragraphs, diagnostics: [] }, nothingNearby);
  const blocks = reading.paragraphs.flatMap(({ heading, commentary }) => [
    heading && `## ${heading}`,
    commentary?.text,
  ]);
  return blocks.filter(Boolean).join("\n\n");
}
