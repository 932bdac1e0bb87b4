// These packages come without types.
declare module "markdown-it-emoji/lib/data/full.mjs" {
  const emojis: Readonly<Record<string, string>>;
  export default emojis;
}

declare module "markdown-it-deflist" {
  export default function definitionLists(markdown: unknown): void;
}

declare module "markdown-it-abbr" {
  export default function abbreviations(markdown: unknown): void;
}
