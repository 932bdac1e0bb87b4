// KaTeX's stylesheet and fonts, for the sites that have maths.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { lazy } from "../model/collections.ts";
import type { OutputFile } from "../model/output.ts";
import { ownFolder } from "./layout.ts";
import type { Frame } from "./page-data.ts";

const mathsFolder = `${ownFolder}/katex`;

export function mathsStylesheetFor(frame: Frame, page: { readonly hasMaths: boolean }): string | undefined {
  return page.hasMaths ? `${frame.root}${mathsFolder}/katex.css` : undefined;
}

/** Only the WOFF2 fonts, which every browser in use reads. */
export const mathsAssets = lazy((): OutputFile[] => {
  const stylesheet = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
  const fonts = join(dirname(stylesheet), "fonts");
  const css = readFileSync(stylesheet, "utf8").replace(/,url\([^()]+\.(?:woff|ttf)\) format\([^()]+\)/g, "");
  return [
    { path: `${mathsFolder}/katex.css`, content: css },
    { path: `${mathsFolder}/LICENSE.txt`, content: { copyOf: join(dirname(stylesheet), "../LICENSE") } },
    ...readdirSync(fonts)
      .filter((name) => name.endsWith(".woff2"))
      .map((name) => ({ path: `${mathsFolder}/fonts/${name}`, content: { copyOf: join(fonts, name) } })),
  ];
});
