// The kinds of admonition that other tools have, each as one of GitHub's five.
import type { Token } from "markdown-it";

const kindsByTone = {
  note: `note info information abstract summary tldr todo question questions help faq quote cite example seealso see-also
    aside admonition details compat objectives keypoints prereq discussion callout`,
  tip: "tip hint success check done exercise challenge solution",
  important: "important",
  warning: "warning warn attention deprecated",
  caution: "caution danger error failure fail missing bug",
};

const tones: ReadonlyMap<string, string> = new Map(
  Object.entries(kindsByTone).flatMap(([tone, kinds]) => kinds.split(/\s+/).map((kind) => [kind, tone] as const)),
);

export function isKnownKind(kind: string): boolean {
  return tones.has(kind.toLowerCase());
}

export interface Admonition {
  readonly kind: string;
  /** As Markdown. Absent means the name of the kind, and empty means none. */
  readonly title?: string;
  /** How one that can be folded starts. */
  readonly fold?: "open" | "closed";
}

/** What an `alert_open` token says. One that folds needs a title to fold by. */
export function alertFields({ kind, title, fold }: Admonition): Pick<Token, "info" | "content" | "markup" | "meta"> {
  const name = kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase().replaceAll("-", " ");
  const content = fold ? title || name : (title ?? name);
  return { info: tones.get(kind.toLowerCase()) ?? "note", content, markup: fold ?? "", meta: { isUntitled: !title } };
}
