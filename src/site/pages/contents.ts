// The contents page of a web, and that of a colony which has no home page of its own.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Chapter } from "../../model/web.ts";
import { type Cached, cachedPage } from "../cache/pages.ts";
import { openCommentary } from "../commentary/index.ts";
import type { SiteContext } from "../context.ts";
import type { SiteWeb } from "../layout.ts";
import { mathsStylesheetFor } from "../maths-assets.ts";
import { hrefOf, type MenuNode, menuOf } from "../menu.ts";
import type { ContentsPage, Frame } from "../page-data.ts";
import { hostFrom, type PageLocation } from "../page-host.ts";
import { bareWebData, frameOf } from "./frame.ts";

type RenderedContents = Cached<{ readonly hasMaths: boolean }>;

interface Entry {
  readonly text: string;
  readonly href?: string;
  readonly purpose?: string;
  readonly file?: string;
  readonly depth: number;
}

interface Listed extends Pick<Chapter, "title" | "purpose"> {
  readonly href?: string;
  readonly entries: Entry[];
}

export function webContents(
  site: SiteContext,
  { siteWeb, path }: PageLocation,
  diagnostics: Diagnostic[],
): Promise<RenderedContents> {
  const { web } = siteWeb.member;
  const entriesOf = (node: MenuNode, depth: number): Entry[] => {
    const { description, purpose = description, file } = node.page?.section ?? {};
    const below = node.children.flatMap((child) => entriesOf(child, depth + 1));
    return [{ text: node.text, href: hrefOf(site, path, node), purpose, file, depth }, ...below];
  };
  const chapters: Listed[] = [];
  for (const node of menuOf(site, siteWeb).tree) {
    const { text: title, purpose, children } = node;
    const href = hrefOf(site, path, node);
    const isGroup = children.length > 0 || href === undefined;
    if (isGroup) chapters.push({ title, href, purpose, entries: children.flatMap((child) => entriesOf(child, 0)) });
    else if (chapters.at(-1)?.title === "") chapters.at(-1)?.entries.push(...entriesOf(node, 0));
    else chapters.push({ title: "", entries: entriesOf(node, 0) });
  }
  const frame = frameOf(site, { path, siteWeb, title: web.title }, diagnostics);
  return renderContents(site, { path, siteWeb, frame, purpose: web.metadata.get("purpose"), chapters }, diagnostics);
}

export function colonyContents(
  site: SiteContext,
  first: SiteWeb,
  diagnostics: Diagnostic[],
): Promise<RenderedContents> {
  const path = "index.html";
  const { title } = site.project;
  const entries = site.layout.webs.map(({ member: { web }, home }) => ({
    text: web.title,
    href: site.layout.href(path, home),
    purpose: web.metadata.get("purpose"),
    file: web.path,
    depth: 0,
  }));
  const frame: Frame = {
    ...frameOf(site, { path, siteWeb: first, title }, diagnostics),
    description: title,
    web: { ...bareWebData(title, path), chapters: [{ title: "", sections: entries }], menu: entries },
    breadcrumbs: [{ text: title, current: true }],
  };
  return renderContents(site, { path, siteWeb: first, frame, chapters: [{ title: "", entries }] }, diagnostics);
}

function renderContents(
  site: SiteContext,
  { path, siteWeb, ...listing }: PageLocation & { frame: Frame; purpose?: string; chapters: readonly Listed[] },
  diagnostics: Diagnostic[],
): Promise<RenderedContents> {
  const { conventions, path: contentsFile } = siteWeb.member.web;
  return cachedPage(
    site,
    {
      page: { path, siteWeb },
      draft: () => ({ ...listing, conventions, contentsFile }),
      alwaysDraft: path !== siteWeb.contents,
      async render({ frame, purpose, chapters }, questions, failures) {
        const commentary = openCommentary({ conventions, all: [] }, hostFrom(site, questions));
        const html = async (text: string | undefined, file = contentsFile): Promise<string | undefined> =>
          text ? (await commentary.inline(text, { file }, true)).html : undefined;
        const listed: ContentsPage["chapters"][number][] = [];
        for (const chapter of chapters) {
          const sections: ContentsPage["chapters"][number]["sections"][number][] = [];
          for (const { text, href, depth, ...entry } of chapter.entries) {
            sections.push({ text, href, depth, purposeHtml: await html(entry.purpose, entry.file) });
          }
          listed.push({ title: chapter.title, href: chapter.href, purposeHtml: await html(chapter.purpose), sections });
        }
        const purposeHtml = await html(purpose);
        const mathsStylesheet = mathsStylesheetFor(frame, commentary);
        const page: ContentsPage = { ...frame, kind: "contents", purposeHtml, chapters: listed, mathsStylesheet };
        return { html: Buffer.from(site.theme.render(page, failures)), hasMaths: commentary.hasMaths };
      },
    },
    diagnostics,
  );
}
