// Templates, assets and words: those of the default theme, under those of the one that the command line names.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { digestOf } from "../cache/index.ts";
import { statOf } from "../files/disk.ts";
import { noteContent, noteNames } from "../files/journal.ts";
import { type Diagnostic, error, warning } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import { packageFolder } from "../package.ts";
import { escapeHtml } from "./html.ts";
import type { Link, Page } from "./page-data.ts";
import { compileTemplates, type TemplateFile } from "./templates.ts";
import { type Words, type WordsFile, wordsIn } from "./words.ts";

export interface Theme {
  /** With paths from the assets folder. */
  readonly assets: readonly OutputFile[];
  /** Changes whenever a template or a word does, or an asset that a template may hold. */
  readonly fingerprint: string;
  words(language: string): Words;
  /** A template that fails is reported, and gives an empty page. */
  render(page: Page, diagnostics: Diagnostic[]): string;
}

/** Absolute paths, by their path within a theme. */
type Files = ReadonlyMap<string, string>;

const defaultTheme = join(packageFolder, "themes", "default");
const bundledScripts = join(packageFolder, "dist", "theme");
const stylesheet = "weave.css";
const isStylesheetPart = (name: string): boolean => name.startsWith("styles/") && name.endsWith(".css");

/** Reads the files afresh on every call. */
export function loadTheme(folder: string | undefined, diagnostics: Diagnostic[]): Theme {
  const themes = folder === undefined ? [defaultTheme] : [defaultTheme, checked(resolve(folder), diagnostics)];
  const templateFolders = themes.map((theme) => join(theme, "templates"));
  const assetFolders = [bundledScripts, ...themes.map((theme) => join(theme, "assets"))];
  const assets = overlay(assetFolders, diagnostics);
  const templates = readTemplates(overlay(templateFolders, diagnostics), diagnostics);
  const render = compileTemplates(templates, diagnostics);

  const wordsFiles = themes.flatMap((theme) => readWords(join(theme, "words"), diagnostics));
  const words = wordsIn(wordsFiles, diagnostics);

  const inline = (name: string): string => {
    const file = assets.get(name);
    if (file === undefined) throw new Error(`there is no asset "${name}"`);
    return readText(file, diagnostics);
  };
  const texts = [...templates].map(([name, { text }]) => [name, text]);
  // The pages of someone's own theme may hold any asset.
  const mayInline = [...templates.values()].some(
    ({ file, text }) => !file.startsWith(defaultTheme) && text.includes("inline"),
  );
  const inlined = mayInline ? [...assets.keys()].map(inline) : [];
  return {
    assets: published(assets, diagnostics),
    fingerprint: digestOf([texts, inlined, wordsFiles.map(({ language, text }) => [language, text])]),
    words,
    render: (page, found) => render(page.kind, { ...page, ...words(page.lang), inline, linksHtml }, found),
  };
}

/** Links within a sentence. A page has thousands, and including a template would copy the page's data for each. */
function linksHtml(links: readonly Link[]): string {
  let html = "";
  let separator = "";
  for (const { text, href } of links) {
    html +=
      separator + (href === undefined ? escapeHtml(text) : `<a href="${escapeHtml(href)}">${escapeHtml(text)}</a>`);
    separator = ", ";
  }
  return html;
}

function checked(folder: string, diagnostics: Diagnostic[]): string {
  const hint = "A theme is a folder that holds any of templates/, assets/ and words/.";
  if (!statOf(folder)?.isDirectory()) {
    diagnostics.push(error("there is no such theme folder", { file: folder }, hint));
  } else if (!["templates", "assets", "words"].some((part) => statOf(join(folder, part))?.isDirectory())) {
    diagnostics.push(warning("this theme changes nothing", { file: folder }, hint));
  }
  return folder;
}

/** A later folder's file replaces its namesake and keeps its place; new files come last. Hidden files are left out. */
function overlay(folders: readonly string[], diagnostics: Diagnostic[]): Files {
  const files = new Map<string, string>();
  for (const folder of folders.filter((path) => statOf(path)?.isDirectory())) {
    noteNames(folder);
    const paths =
      readOrReport(folder, diagnostics, () => readdirSync(folder, { recursive: true, encoding: "utf8" })) ?? [];
    for (const name of paths.map((path) => path.replaceAll(sep, "/")).sort()) {
      const file = join(folder, name);
      const found = /(^|\/)\./.test(name) ? undefined : statOf(file);
      if (found?.isFile()) files.set(name, file);
      else if (found) noteNames(file);
    }
  }
  return files;
}

function readTemplates(files: Files, diagnostics: Diagnostic[]): Map<string, TemplateFile> {
  const templates = [...files].filter(([name]) => name.endsWith(".eta"));
  return new Map(templates.map(([name, file]) => [name, { file, text: readText(file, diagnostics) }]));
}

function readWords(folder: string, diagnostics: Diagnostic[]): WordsFile[] {
  return [...overlay([folder], diagnostics)]
    .filter(([name]) => name.endsWith(".json"))
    .map(([name, file]) => ({
      language: basename(name, ".json").toLowerCase(),
      file,
      text: readText(file, diagnostics),
    }));
}

/** The parts of the stylesheet are joined, so that a theme can replace one and a page still makes one request. */
function published(assets: Files, diagnostics: Diagnostic[]): OutputFile[] {
  const parts: string[] = [];
  const files: OutputFile[] = [];
  for (const [path, file] of assets) {
    if (isStylesheetPart(path)) parts.push(readText(file, diagnostics));
    else files.push({ path, content: { copyOf: file } });
  }
  return assets.has(stylesheet) ? files : [...files, { path: stylesheet, content: parts.join("\n") }];
}

function readText(file: string, diagnostics: Diagnostic[]): string {
  noteContent(file);
  return readOrReport(file, diagnostics, () => new TextDecoder().decode(readFileSync(file))) ?? "";
}

function readOrReport<T>(file: string, diagnostics: Diagnostic[], read: () => T): T | undefined {
  try {
    return read();
  } catch (failure) {
    const { code } = failure as NodeJS.ErrnoException;
    diagnostics.push(error(`this part of the theme can't be read (${code})`, { file }, "Check its permissions."));
    return undefined;
  }
}
