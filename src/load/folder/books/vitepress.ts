// Reads VitePress's configuration, as far as it is plain data.
import { join, resolve } from "node:path";
import { isUnder } from "../../../files/paths.ts";
import { deepestEntry } from "../../../model/navigation.ts";
import { decoded, nameIn } from "../../../model/text.ts";
import { imageAt, listAt, tableAt, textAt, textsAt, valueAt } from "../data.ts";
import type { SettingsContext } from "../settings-file.ts";
import { type Book, type BookEntry, isWebAddress } from "./book.ts";
import { StaticValues } from "./static-values.ts";

/** Constants that share their parts can stand for a menu of any size. */
const mostItems = 50_000;

/** `hidden` is the `.vitepress` folder. Where `folder` is that of one translation, the book is that translation. */
export function readVitePress(hidden: string, context: SettingsContext, folder: string): Book | undefined {
  const values = new StaticValues(context);
  const file = values.find(join(hidden, "config"));
  if (!file) return undefined;
  const config = values.defaultExportOf(file);
  const source = resolve(hidden, "..", textAt(config, "srcDir") ?? ".");
  const rootPages = join(source, movedToRoot(config));
  const locales = Object.keys(tableAt(config, "locales")).filter((key) => key !== "root");
  const folderOf = (locale: string): string => (locale === "root" ? rootPages : join(source, locale));

  const besidePages = (home: string): unknown => {
    const module = values.find(join(home, "config"));
    return module && /\.m?[jt]s$/.test(module) ? values.defaultExportOf(module) : undefined;
  };
  const settingsOf = (locale: string): Readonly<Record<string, unknown>> => {
    const layers = [config, besidePages(source), valueAt(config, "locales", locale), besidePages(folderOf(locale))];
    const merged = (...keys: string[]): object => Object.assign({}, ...layers.map((layer) => tableAt(layer, ...keys)));
    return { ...merged(), themeConfig: merged("themeConfig") };
  };
  const pathOf = (link: string): string => {
    const name = decoded(link.replace(/[?#].*/s, ""))
      .replace(/\.(md|html)$/, "")
      .replace(/(^|\/)$/, "/index");
    const paths = [rootPages, source].flatMap((top) => [join(top, `${name}.md`), join(top, name, "index.md")]);
    return paths.find((path) => context.files.stat(path)) ?? join(rootPages, `${name}.md`);
  };
  const menuOf = (locale: string): BookEntry[] => menuIn(settingsOf(locale).themeConfig, pathOf);

  const locale = locales.find((key) => isUnder(folderOf(key), folder)) ?? "root";
  const translations = locale === "root" ? locales.filter((key) => isUnder(folder, folderOf(key))) : [];
  const settings = settingsOf(locale);
  const { themeConfig } = settings;
  const menu = menuOf(locale);
  if (menu.length === 0 && (config === undefined || "sidebar" in tableAt(themeConfig)))
    context.notes.push(`The sidebar of ${nameIn(folder, file)} is not plain data, so pages follow their folders.`);
  const logo = imageAt(themeConfig, "logo");
  const editUrl = textAt(themeConfig, "editLink", "pattern")?.replace(/:path$/, "");
  const translated = translations.map((key): BookEntry => {
    const home = { title: textAt(settingsOf(key), "label") ?? key, collapsed: true, children: menuOf(key) };
    const index = join(folderOf(key), "index.md");
    return { ...home, path: context.files.stat(index) && index };
  });
  return {
    file,
    top: translations.some((key) => !isUnder(rootPages, folderOf(key))) ? source : folderOf(locale),
    home: folderOf(locale),
    metadata: {
      title: textAt(settings, "title"),
      purpose: textAt(settings, "description"),
      "page language": textAt(settings, "lang"),
      logo: logo && join(source, "public", logo),
    },
    editing: editUrl ? { url: editUrl, folder: source } : undefined,
    listings: menu.length > 0 ? [...menu, ...translated] : undefined,
    excluded: textsAt(config, "srcExclude").map((glob) => `/${glob.replace(/^\.?\//, "")}`),
    languages: new Map(translations.map((key) => [folderOf(key), textAt(settingsOf(key), "lang") ?? key])),
    addressOf: (name) => name.replace(/\.md$/, ".html"),
  };
}

/** The folder that a rewrite such as `"en/:rest*": ":rest*"` puts at the top of the site. */
function movedToRoot(config: unknown): string {
  for (const [from, to] of Object.entries(tableAt(config, "rewrites"))) {
    const [, folder, rest] = /^([\w-]+)\/(:\w+\*)$/.exec(from) ?? [];
    if (folder && rest === to) return folder;
  }
  return "";
}

/** A site may have a sidebar for each of its parts, and a bar that leads to them. We have one menu for all. */
function menuIn(themeConfig: unknown, pathOf: (link: string) => string): BookEntry[] {
  const given = valueAt(themeConfig, "sidebar");
  const sidebars = Object.entries(Array.isArray(given) ? { "/": given } : tableAt(given));
  const fromRoot = (link: string): string => `/${link}`.replace(/\/+/g, "/");
  const prefixes = sidebars.map(([prefix]) => prefix).sort((one, other) => other.length - one.length);
  const sidebarAt = (link: string): string | undefined =>
    prefixes.find((prefix) => fromRoot(`${link}/`).startsWith(fromRoot(prefix)));
  let count = 0;

  const listingsIn = (items: unknown[], prefix: string, outerBase: string, depth: number): BookEntry[] =>
    items.flatMap((item) => {
      if (++count > mostItems || depth > deepestEntry - 3) return [];
      const base = textAt(item, "base") ?? outerBase;
      const link = textAt(item, "link");
      const title = textAt(item, "text")?.replace(/<\/?[a-z][^<>]*>/g, "");
      const children = listingsIn(listAt(item, "items"), prefix, base, depth + 1);
      const listing = { title, collapsed: valueAt(item, "collapsed") === true, children };
      if (link && isWebAddress(link)) return { ...listing, url: link };
      // A page that has another sidebar is listed there.
      if (link && (sidebarAt(base + link) ?? prefix) === prefix) return { ...listing, path: pathOf(base + link) };
      return title ? listing : children;
    });

  const bar = listAt(themeConfig, "nav").flatMap((item) => [item, ...listAt(item, "items")]);
  const parts = sidebars.map(([prefix, sidebar]) => {
    const items = Array.isArray(sidebar) ? sidebar : listAt(sidebar, "items");
    const at = bar.findIndex((item) =>
      textsAt(item, "link").some((link) => !isWebAddress(link) && sidebarAt(link) === prefix),
    );
    const children = listingsIn(items, prefix, textAt(sidebar, "base") ?? "", 0);
    return { rank: at < 0 ? bar.length : at, title: textAt(bar[at], "text"), children };
  });
  return parts
    .sort((one, other) => one.rank - other.rank)
    .flatMap(({ title, children }) =>
      title && parts.length > 1 && children.length > 1 ? { title, collapsed: false, children } : children,
    );
}
