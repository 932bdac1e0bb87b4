// Settles which `{{braces}}` are uses and which are the program's own text, before a web is linked.
import { withGrammars } from "../../languages/grammar.ts";
import type { CodeLine, Use } from "../../model/chunk.ts";
import { memoize } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Project } from "../../model/project.ts";
import type { Paragraph, Section, Web } from "../../model/web.ts";
import { findNearMisses } from "./near-misses.ts";
import { Survey } from "./survey.ts";

interface Settled {
  readonly web: Web;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The project without the uses that turn out to be text, and the diagnostics of each member. Whatever has no such use
 * stays the same object.
 */
export async function settleUses(
  project: Project | undefined,
): Promise<{ project?: Project; diagnostics: (readonly Diagnostic[])[] }> {
  const members = await Promise.all(
    project?.members.map(async (member) => ({ member, ...(await settle(member.web)) })) ?? [],
  );
  return {
    project: project && { ...project, members: members.map(({ member, web }) => ({ ...member, web })) },
    diagnostics: members.map(({ diagnostics }) => diagnostics),
  };
}

/** A module has to stay one object, however many webs import it. */
const settle: (web: Web) => Promise<Settled> = memoize(async (web) => {
  const modules = await Promise.all(web.modules.map(settle));
  const survey = await withGrammars(() => new Survey(web));
  const diagnostics = [
    ...modules.flatMap((module) => module.diagnostics),
    ...survey.diagnostics,
    ...findNearMisses(survey),
  ];
  if (survey.text.size === 0 && modules.every((module, at) => module.web === web.modules[at]))
    return { web, diagnostics };
  const chapters = web.chapters.map((chapter) => ({
    ...chapter,
    sections: chapter.sections.map((section) => withoutUses(section, survey.text)),
  }));
  return { web: { ...web, chapters, modules: modules.map((module) => module.web) }, diagnostics };
});

function withoutUses(section: Section, text: ReadonlySet<Use>): Section {
  const hasText = ({ uses }: CodeLine): boolean => uses?.some((use) => text.has(use)) ?? false;
  const settledLine = (line: CodeLine): CodeLine => {
    const uses = line.uses?.filter((use) => !text.has(use));
    return hasText(line) ? { ...line, uses: uses?.length ? uses : undefined } : line;
  };
  const paragraphs = section.paragraphs.map((paragraph): Paragraph => {
    const { chunk } = paragraph;
    return chunk?.lines.some(hasText)
      ? { ...paragraph, chunk: { ...chunk, lines: chunk.lines.map(settledLine) } }
      : paragraph;
  });
  if (paragraphs.every((paragraph, at) => paragraph === section.paragraphs[at])) return section;
  // Other sections had a say, so the paragraphs no longer follow from this one's text alone.
  return { ...section, paragraphs, readFrom: undefined };
}
