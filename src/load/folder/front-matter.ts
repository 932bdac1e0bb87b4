// What a document's front matter says of its page, under the keys that the common site generators use.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Hero, PageSettings } from "../../model/navigation.ts";
import { frontMatterOf, yamlPair } from "../../notations/common/front-matter.ts";
import { findTitle } from "../../notations/common/titles.ts";
import type { LoadContext } from "../context.ts";
import { isMarkdownFile } from "../document/choose-notation.ts";
import { imageAt, listAt, numberAt, tableAt, textAt, textsAt, valueAt } from "./data.ts";
import { parseSettings } from "./settings-file.ts";

export interface PageFacts {
  readonly title?: string;
  /** Its name in the menu. */
  readonly label?: string;
  readonly order?: number;
  /** The title of the page that it goes under. */
  readonly parent?: string;
  readonly isDraft?: boolean;
  /** It has a page, but no line in the menu. */
  readonly isUnlisted?: boolean;
  readonly topHeading?: string;
  readonly description?: string;
  readonly pageLanguage?: string;
  readonly hero?: Hero;
  /** Addresses that are to lead to it. */
  readonly aliases?: readonly string[];
  /** What a landing page says of its whole web, as a contents file would. */
  readonly metadata?: Readonly<Record<string, string>>;
}

const webKeys = ["site title", "site url", "repository", "logo", "stylesheet", "page language", "page names"];

export async function pageFactsOf(file: string, { files, cache, diagnostics }: LoadContext): Promise<PageFacts> {
  const text = files.texts.get(file) ?? "";
  const { length, yaml, toml } = frontMatterOf(text);
  const topHeading = isMarkdownFile(file) ? findTitle(text.split("\n", length + 50).slice(length))?.heading : undefined;
  if (!yaml && !toml) return { topHeading };
  const { facts, faults } = await cache.reuse(`front matter ${file}`, { yaml, toml }, async () => {
    const faults: Diagnostic[] = [];
    const lines = yaml.split("\n").filter((line) => line.trim() !== "");
    const pairs = Object.fromEntries(lines.map(yamlPair).filter((pair) => pair !== undefined));
    // Most front matter is a few plain lines, which are not worth loading a parser for.
    const isPlain = !toml && lines.every((line) => /^[\w-]+: +[^\s>|[{&*!][^\\]*$/.test(line));
    const parsed = isPlain ? undefined : await parseSettings(file, toml ?? yaml, toml ? "toml" : "yaml", faults);
    return { facts: factsIn(parsed ?? pairs), faults };
  });
  diagnostics.push(...faults);
  return { ...facts, topHeading };
}

export function settingsOf(facts: PageFacts, isLanding: boolean): PageSettings {
  const { isDraft, topHeading, description, pageLanguage, hero } = facts;
  return {
    isLanding: isLanding || undefined,
    isDraft: isDraft || undefined,
    topHeading,
    description,
    pageLanguage,
    hero,
  };
}

function factsIn(given: unknown): PageFacts {
  const plainKey = (key: string): string => key.toLowerCase().replace(/[_-]/g, " ");
  const data = Object.fromEntries(Object.entries(tableAt(given)).map(([key, value]) => [plainKey(key), value]));
  const is = (key: string, word: RegExp): boolean => word.test(String(valueAt(data, key)));
  const first = <Value>(find: (data: unknown, ...keys: string[]) => Value, ...keys: string[]): Value | undefined =>
    keys.map((key) => find(data, ...key.split("."))).find((value) => value !== undefined);
  return {
    title: textAt(data, "title"),
    label: first(textAt, "sidebar label", "nav title", "linktitle", "sidebar.label"),
    order: first(numberAt, "order", "nav order", "sidebar position", "weight", "sidebar.order"),
    parent: textAt(data, "parent"),
    isDraft: is("draft", /^(true|yes)$/i) || is("published", /^(false|no)$/i),
    isUnlisted: is("nav exclude", /^true$/i) || is("unlisted", /^true$/i),
    description: textAt(data, "description"),
    pageLanguage: first(textAt, "page language", "lang"),
    hero: heroIn(data),
    // To Obsidian, an alias is another name and no address.
    aliases: [
      ...textsAt(data, "aliases").filter((alias) => /\/|\.html$/.test(alias)),
      ...textsAt(data, "redirect from"),
    ],
    metadata: Object.fromEntries(webKeys.flatMap((key) => textsAt(data, key).map((value) => [key, value]))),
  };
}

function heroIn(data: unknown): Hero | undefined {
  const hero = tableAt(data, "hero");
  const actions = listAt(hero, "actions").flatMap((action) => {
    const [text, link] = [textAt(action, "text"), textAt(action, "link")];
    return text && link ? { text, link } : [];
  });
  const features = listAt(data, "features").flatMap((feature) => {
    const title = textAt(feature, "title");
    return title ? { title, details: textAt(feature, "details"), link: textAt(feature, "link") } : [];
  });
  const [name, text, tagline] = ["name", "text", "tagline"].map((key) => textAt(hero, key));
  const isGiven = name || text || (features.length > 0 && textAt(data, "layout") === "home");
  return isGiven ? { name, text, tagline, image: imageAt(hero, "image"), actions, features } : undefined;
}
