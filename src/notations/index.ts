// Every notation that we read. Where a file's name fits several, the first is taken.
import { axiom } from "./axiom.ts";
import { bird } from "./bird.ts";
import { cweb } from "./cweb/index.ts";
import { entangled } from "./entangled/index.ts";
import { readClassic } from "./inweb/classic.ts";
import { readMarkdown } from "./inweb/markdown.ts";
import { readMarkdownCode } from "./inweb/markdown-code.ts";
import { classicSpelling, markdownSpelling } from "./inweb/spelling.ts";
import { markion } from "./markion.ts";
import { nim } from "./nim.ts";
import { noweb } from "./noweb/index.ts";
import { org } from "./org/index.ts";
import { organic } from "./organic/index.ts";
import { pangler } from "./pangler.ts";
import { pnw } from "./pnw/index.ts";
import { pweave } from "./pweave/index.ts";
import type { Notation } from "./reader.ts";
import { rweb } from "./rweb.ts";
import { yarner } from "./yarner/index.ts";

export const notations: readonly Notation[] = [
  { name: "inwebclassic", read: readClassic, spelling: classicSpelling, fileName: /\.(w|inweb|i6t)$/i },
  { name: "markdowncode", read: readMarkdownCode, spelling: markdownSpelling },
  { name: "markdown", read: readMarkdown },
  noweb,
  axiom,
  entangled,
  pangler,
  yarner,
  markion,
  organic,
  rweb,
  bird,
  pnw,
  nim,
  pweave,
  org,
  cweb,
];
