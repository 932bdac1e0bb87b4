// Makes a web of an ordinary codebase, whose files become its targets where they stand. It changes none of them.
import { basename, join, resolve } from "node:path";
import { isHeldBack, open } from "../../build.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { withGrammars } from "../../languages/grammar.ts";
import { contentsFileIn } from "../../load/contents/contents-file.ts";
import { type Diagnostic, error, hasErrors } from "../../model/diagnostic.ts";
import { folded } from "../../model/text.ts";
import { bytesOf } from "../../output/content.ts";
import { review } from "../review.ts";
import { compileCode, writeCode } from "../tangle/index.ts";
import { type Entry, newContents, withEntries } from "./contents.ts";
import { sectionFor } from "./section.ts";
import { type CodeFile, type Skipped, survey } from "./survey.ts";

export interface Adopted {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if nothing could be done. */
  readonly contentsFile?: string;
  readonly adopted: readonly Entry[];
  readonly skipped: readonly Skipped[];
}

const refused = (diagnostics: readonly Diagnostic[]): Adopted => ({ diagnostics, adopted: [], skipped: [] });

export async function adopt(given: string, { dryRun = false } = {}): Promise<Adopted> {
  const top = resolve(given);
  const disk = SourceFiles.around(top);
  if (!disk.stat(top)?.isDirectory()) return refused([error("there is no such folder", { file: top })]);
  const existing = contentsFileIn(top, disk);
  const diagnostics: Diagnostic[] = [];
  const known = existing ? await filesOfWeb(existing, top, diagnostics) : new Set<string>();
  if (hasErrors(diagnostics)) return refused(diagnostics);

  const { files, skipped } = survey(top, disk, known);
  const folder = sectionsFolder(top, disk, known);
  const sections: (CodeFile & Entry & { markdown: string })[] = [];
  for (const file of files) {
    const section = `${folder}/${file.name}.md`;
    const markdown = await withGrammars(() => sectionFor(file));
    if (markdown === undefined) skipped.push({ name: file.name, reason: "for a name or text that a web cannot hold" });
    else if (disk.stat(join(top, section)))
      skipped.push({ name: file.name, reason: "for a section that is not listed" });
    else sections.push({ ...file, section, markdown });
  }
  if (!existing && sections.length === 0) {
    return { diagnostics: [error("there is no code here to adopt", { file: top })], adopted: [], skipped };
  }
  const contentsFile = existing ?? join(top, "Contents.w");
  const result = {
    diagnostics,
    contentsFile,
    adopted: sections.map(({ name, section }) => ({ name, section })),
    skipped,
  };
  if (dryRun || sections.length === 0) return result;

  const before = existing ? (disk.read(existing, diagnostics) ?? "") : newContents(basename(top));
  const contents = withEntries(contentsFile, before, sections);
  for (const { section, markdown } of sections) disk.create(join(top, section), markdown, diagnostics);
  if (existing) diagnostics.push(...(await disk.rewrite(new Map([[existing, contents]]))));
  else disk.create(contentsFile, contents, diagnostics);
  return hasErrors(diagnostics)
    ? refused(diagnostics)
    : { ...result, diagnostics: await claim(contentsFile, sections) };
}

/** The sources and targets of the web that is here already. */
async function filesOfWeb(contentsFile: string, top: string, diagnostics: Diagnostic[]): Promise<Set<string>> {
  const { webs, files, diagnostics: faults } = await open(contentsFile, { codeOnly: true });
  const [linked] = webs;
  if (!linked || hasErrors(faults)) diagnostics.push(...review(faults, files));
  else if (resolve(linked.web.tangleFolder) !== top) {
    const hint = 'add "Tangle To: ." to it, or adopt a folder that has no web';
    diagnostics.push(
      error(
        "this web does not tangle into its own folder, so it cannot adopt the files there",
        { file: contentsFile },
        hint,
      ),
    );
  }
  return new Set([...files.texts.keys(), ...(linked?.targets ?? []).map(({ file }) => join(top, file.path))]);
}

/** `Sections`, unless the codebase has something of that name. */
function sectionsFolder(top: string, disk: SourceFiles, known: ReadonlySet<string>): string {
  const taken = new Set(disk.list(top).map(({ name }) => folded(name)));
  for (let count = 1; ; count++) {
    const name = count === 1 ? "Sections" : `Sections-${count}`;
    const own = [...known].filter((path) => path.startsWith(join(top, name, "/")));
    if (!taken.has(folded(name)) || (own.length > 0 && own.every((path) => path.endsWith(".md")))) return name;
  }
}

/** Checks that the web gives each new file as it is, and records them as weave's, so that edits can be stitched. */
async function claim(contentsFile: string, files: readonly CodeFile[]): Promise<Diagnostic[]> {
  const compiled = await compileCode(contentsFile, {});
  const [delivery] = compiled.code;
  if (!delivery || isHeldBack(compiled.diagnostics)) return [...compiled.diagnostics];
  const outputs = new Map(delivery.files.map((output) => [output.path, output]));
  const faults: Diagnostic[] = [];
  const same = files.flatMap(({ name, text }) => {
    const output = outputs.get(name);
    if (output && bytesOf(output.content).equals(Buffer.from(text))) return output;
    const hint = "the file is left as it is; see the difference with weave tangle --check";
    faults.push(error("the new section does not give this file exactly", { file: join(delivery.folder, name) }, hint));
    return [];
  });
  const code = [{ ...delivery, files: same, partial: true }];
  return [...faults, ...(await writeCode(contentsFile, {}, { ...compiled, code })).diagnostics];
}
