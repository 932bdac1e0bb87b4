// Every notation that we read. To add one, write its reader and list it here.
import { readAxiom } from "./axiom.ts";
import { readBird } from "./bird.ts";
import type { Fence } from "./common/fences.ts";
import { isEntangled, readEntangled } from "./entangled/index.ts";
import { readClassic } from "./inweb/classic.ts";
import { readMarkdown } from "./inweb/markdown.ts";
import { readMarkdownCode } from "./inweb/markdown-code.ts";
import { isMarkion, readMarkion } from "./markion.ts";
import { readNim } from "./nim.ts";
import { readNoweb } from "./noweb/index.ts";
import { readOrganic } from "./organic/index.ts";
import { isPangler, readPangler } from "./pangler.ts";
import { readPnw } from "./pnw/index.ts";
import { readPweave } from "./pweave/index.ts";
import type { Reader } from "./reader.ts";
import { readRweb } from "./rweb.ts";
import { readYarner } from "./yarner/index.ts";
import { isYarner } from "./yarner/parse.ts";

export interface Notation {
  /** As `--notation` and `Notation:` spell it, in lower case. */
  readonly name: string;
  readonly read: Reader;
  /** Matches the names of files that are in this notation whatever they hold. */
  readonly fileName?: RegExp;
  /** Matches the text of a file in this notation, for when its name doesn't tell. */
  readonly signature?: RegExp;
  /** The same, for Markdown that is told apart by its fences. Any other Markdown near it is in this notation too. */
  readonly fenceSignature?: (fences: readonly Fence[], fileName: string) => boolean;
  /** Where the tool writes files: beside each document, or from the top of a project. Absent when it only prints. */
  readonly tangles?: "beside" | "in-project";
}

export const notations: readonly Notation[] = [
  { name: "inwebclassic", read: readClassic, fileName: /\.(w|inweb|i6t)$/i },
  { name: "markdowncode", read: readMarkdownCode },
  { name: "markdown", read: readMarkdown },
  {
    name: "noweb",
    read: readNoweb,
    tangles: "beside",
    fileName: /\.(nw|noweb)$/i,
    signature: /^<<[^\n]{0,500}>>=[ \t]*$/m,
  },
  { name: "axiom", read: readAxiom, fileName: /\.pamphlet$/i, signature: /^\\begin\{chunk\}\{/m },
  { name: "entangled", read: readEntangled, tangles: "in-project", fenceSignature: isEntangled },
  { name: "pangler", read: readPangler, tangles: "in-project", fenceSignature: isPangler },
  { name: "yarner", read: readYarner, tangles: "in-project", fenceSignature: isYarner },
  { name: "markion", read: readMarkion, tangles: "beside", fenceSignature: isMarkion },
  { name: "organic", read: readOrganic, tangles: "in-project", fileName: /\.o\.md$/i },
  { name: "rweb", read: readRweb, fileName: /\.rweb$/i, signature: /^\}>>[ \t]*$/m },
  { name: "bird", read: readBird, fileName: /\.(lhs|lrb)$/i },
  // Only the capital tells Pweave's `.Pnw` from this.
  { name: "pnw", read: readPnw, fileName: /\.(pnw|PNW)$/, signature: /^[ \t]{0,80}(?:[^\w\s]{1,4} ?)?@chunk\(/m },
  { name: "nim", read: readNim, signature: /^\s{0,80}#\? *literate\b/ },
  {
    name: "pweave",
    read: readPweave,
    tangles: "beside",
    fileName: /(_pweave|\.texw|\.rstw|\.mdw|\.Pnw|\.Plw|\.pmd)$/i,
  },
];
