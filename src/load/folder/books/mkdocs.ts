// Reads `mkdocs.yml`.
import { dirname, join, resolve } from "node:path";
import { deepestEntry } from "../../../model/navigation.ts";
import { listAt, tableAt, textAt, textsAt, valueAt } from "../data.ts";
import { readSettings, type SettingsContext } from "../settings-file.ts";
import { type Book, type BookEntry, htmlName, isWebAddress } from "./book.ts";
import { readLoneSummary } from "./mdbook.ts";

export async function readMkDocs(file: string, context: SettingsContext): Promise<Book | undefined> {
  const config = await withInherited(file, context, new Set());
  if (!config) return undefined;
  const top = resolve(dirname(file), textAt(config, "docs_dir") ?? "docs");
  const nav = valueAt(config, "nav") ?? valueAt(config, "pages");
  const summary = nav ? undefined : readLoneSummary(join(top, "SUMMARY.md"), context);
  const addressOf = (name: string): string =>
    config.use_directory_urls === false
      ? htmlName(name)
      : htmlName(name).replace(/(?<!(^|\/)index)\.html$/, "/index.html");
  const redirects = Object.entries(tableAt(pluginIn(config, "redirects"), "redirect_maps"));
  const linesAt = (key: string): string[] => textAt(config, key)?.split("\n") ?? [];
  // The theme's logo is usually white, for a coloured bar.
  const icon = textAt(config, "theme", "favicon");
  return {
    file: summary?.file ?? file,
    top,
    metadata: {
      title: textAt(config, "site_name"),
      purpose: textAt(config, "site_description"),
      author: textAt(config, "site_author"),
      "site url": textAt(config, "site_url"),
      "page language": (textAt(config, "theme", "language") ?? textAt(config, "theme", "locale"))?.replace("_", "-"),
      logo: icon && join(top, icon),
    },
    editing: editingIn(config, top),
    listings: nav ? listingsIn(nav, top, new Set()) : summary?.listings,
    excluded: [...linesAt("exclude_docs"), ...linesAt("draft_docs")],
    unlisted: linesAt("not_in_nav"),
    snippets: snippetsIn(config, dirname(file)),
    addressOf,
    redirects: redirects.map(([from, given]) => {
      const to = textAt(given) ?? "";
      return [addressOf(from), isWebAddress(to) ? to : to.replace(/^[^#]*/, addressOf)];
    }),
  };
}

type Config = Readonly<Record<string, unknown>>;

async function withInherited(file: string, context: SettingsContext, seen: Set<string>): Promise<Config | undefined> {
  if (seen.has(file)) return undefined;
  const parsed = await readSettings(file, context);
  if (!parsed) return undefined;
  const parent = textAt(parsed, "INHERIT");
  const inherited = parent ? await withInherited(resolve(dirname(file), parent), context, seen.add(file)) : undefined;
  return { ...inherited, ...tableAt(parsed), theme: { ...tableAt(inherited, "theme"), ...tableAt(parsed, "theme") } };
}

/** Plug-ins and extensions are a list or a table. */
function pluginIn(config: Config, name: string, list = "plugins"): unknown {
  return listAt(config, list)
    .map((plugins) => valueAt(plugins, name))
    .find(Boolean);
}

function snippetsIn(config: Config, folder: string): Book["snippets"] {
  const settings = pluginIn(config, "pymdownx.snippets", "markdown_extensions");
  const folders = [...textsAt(settings, "base_path"), "."].map((path) => resolve(folder, path));
  return { folders, appended: textsAt(settings, "auto_append") };
}

function editingIn(config: Config, top: string): Book["editing"] {
  const path = config.edit_uri === undefined ? "edit/master/docs/" : textAt(config, "edit_uri");
  const repository = textAt(config, "repo_url")?.replace(/\/?$/, "/");
  if (path && isWebAddress(path)) return { url: path, folder: top };
  return path && repository ? { url: repository + path, folder: top } : undefined;
}

/** YAML's aliases can make a list that holds itself. */
function listingsIn(nav: unknown, top: string, above: ReadonlySet<unknown>): BookEntry[] {
  if (above.has(nav)) return [];
  const listingsOf = (target: unknown, title?: string): BookEntry[] => {
    if (typeof target !== "string") {
      const children = listingsIn(target, top, new Set([...above, nav]));
      return above.size < deepestEntry - 2 ? [{ title, children }] : children;
    }
    if (isWebAddress(target)) return [{ title, url: target, children: [] }];
    // These are an address on the site's host, and plug-ins' patterns for "the rest".
    if (/^\/(?!.*\.md$)|^\.\.\.|^!|\*/.test(target)) return [];
    return [{ title, path: join(top, target.replace(/#.*/s, "").replace(/\/$/, "")), children: [] }];
  };
  return listAt(nav).flatMap((item) =>
    typeof item === "string"
      ? listingsOf(item)
      : Object.entries(tableAt(item)).flatMap(([title, target]) => listingsOf(target, title)),
  );
}
