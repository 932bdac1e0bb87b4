// Every notation that we read. To add one, write its reader and list it here.
import { readAxiom } from "./axiom.ts";
import { readBird } from "./bird.ts";
import { readEntangled } from "./entangled.ts";
import { readClassic } from "./inweb/classic.ts";
import { readMarkdown } from "./inweb/markdown.ts";
import { readMarkdownCode } from "./inweb/markdown-code.ts";
import { readMarkion } from "./markion.ts";
import { readNim } from "./nim.ts";
import { readNoweb } from "./noweb.ts";
import { readOrganic } from "./organic.ts";
import { readPangler } from "./pangler.ts";
import { readPnw } from "./pnw.ts";
import { readPweave } from "./pweave/index.ts";
import type { Reader } from "./reader.ts";
import { readRweb } from "./rweb.ts";
import { readYarner } from "./yarner.ts";

export interface Notation {
  /** As `--notation` and `Notation:` spell it, in lower case. */
  readonly name: string;
  readonly read: Reader;
  /** Matches the names of files that are in this notation whatever they hold. */
  readonly fileName?: RegExp;
  /** Matches the text of a file in this notation, for when its name doesn't tell. */
  readonly signature?: RegExp;
}

export const notations: readonly Notation[] = [
  { name: "inwebclassic", read: readClassic, fileName: /\.(w|inweb|i6t)$/i },
  { name: "markdowncode", read: readMarkdownCode },
  { name: "markdown", read: readMarkdown },
  { name: "noweb", read: readNoweb, fileName: /\.(nw|noweb)$/i, signature: /^<<[^\n]{0,500}>>=[ \t]*$/m },
  { name: "axiom", read: readAxiom, fileName: /\.pamphlet$/i, signature: /^\\begin\{chunk\}\{/m },
  { name: "entangled", read: readEntangled },
  { name: "pangler", read: readPangler },
  { name: "yarner", read: readYarner },
  { name: "markion", read: readMarkion },
  { name: "organic", read: readOrganic, fileName: /\.o\.md$/i },
  { name: "rweb", read: readRweb, fileName: /\.rweb$/i, signature: /^\}>>[ \t]*$/m },
  { name: "bird", read: readBird, fileName: /\.(lhs|lrb)$/i },
  { name: "pnw", read: readPnw, fileName: /\.pnw$/, signature: /^[ \t]{0,80}(?:[^\w\s]{1,4} ?)?@chunk\(/m },
  { name: "nim", read: readNim, signature: /^\s{0,80}#\? *literate\b/ },
  { name: "pweave", read: readPweave, fileName: /(_pweave|\.texw|\.rstw|\.mdw|\.Pnw|\.pmd)$/ },
];
