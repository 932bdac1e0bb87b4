// The contents page of a web, and that of a colony which has no home page of its own.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Chapter } from "../../model/web.ts";
import { openCommentary } from "../commentary/index.ts";
import type { SiteContext } from "../context.ts";
import type { SiteWeb } from "../layout.ts";
import { mathsStylesheetFor } from "../maths-assets.ts";
import type { ContentsPage, Frame } from "../page-data.ts";
import { hostFrom } from "../page-host.ts";
import { type Recalled, renderOrRecall } from "../remembered.ts";
import { frameOf } from "./frame.ts";

type RenderedContents = Recalled<{ readonly hasMaths: boolean }>;

interface Entry {
  readonly text: string;
  readonly href: string;
  readonly purpose?: string;
  readonly file: string;
}

interface Listed extends Pick<Chapter, "title" | "purpose"> {
  readonly entries: readonly Entry[];
}

export function webContents(site: SiteContext, siteWeb: SiteWeb, diagnostics: Diagnostic[]): Promise<RenderedContents> {
  const { web } = siteWeb.member;
  const path = siteWeb.home;
  const chapters = web.chapters.map(({ title, purpose, sections }) => ({
    title,
    purpose,
    entries: sections.map((section) => ({
      text: section.title,
      href: site.layout.href(path, site.layout.pageOf(section)?.path ?? path),
      purpose: section.purpose,
      file: section.file,
    })),
  }));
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
  }));
  const frame: Frame = {
    ...frameOf(site, { path, siteWeb: first, title }, diagnostics),
    description: title,
    web: { title, href: path, metadata: {}, chapters: [{ title: "", sections: entries }], indexes: [], targets: [] },
    breadcrumbs: [{ text: title, current: true }],
  };
  return renderContents(site, { path, siteWeb: first, frame, chapters: [{ title: "", entries }] }, diagnostics);
}

function renderContents(
  site: SiteContext,
  {
    path,
    siteWeb,
    ...listing
  }: { path: string; siteWeb: SiteWeb; frame: Frame; purpose?: string; chapters: readonly Listed[] },
  diagnostics: Diagnostic[],
): Promise<RenderedContents> {
  const { conventions, path: contentsFile } = siteWeb.member.web;
  return renderOrRecall(
    site,
    {
      page: { path, siteWeb },
      draft: () => ({ ...listing, conventions, contentsFile }),
      circumstantial: path === siteWeb.home,
      async render({ frame, purpose, chapters }, questions, failures) {
        const commentary = openCommentary({ conventions, all: [] }, hostFrom(site, questions));
        const html = async (text: string | undefined, file = contentsFile): Promise<string | undefined> =>
          text ? (await commentary.inline(text, { file }, true)).html : undefined;
        const listed: ContentsPage["chapters"][number][] = [];
        for (const chapter of chapters) {
          const sections: ContentsPage["chapters"][number]["sections"][number][] = [];
          for (const { text, href, ...entry } of chapter.entries) {
            sections.push({ text, href, purposeHtml: await html(entry.purpose, entry.file) });
          }
          listed.push({ title: chapter.title, purposeHtml: await html(chapter.purpose), sections });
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
