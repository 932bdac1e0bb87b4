// Writes the commentary of one section, with its references, figures and footnotes.

import { dirname, resolve } from "node:path";
import type { Token } from "markdown-it";
import { remember } from "../../model/collections.ts";
import { warning } from "../../model/diagnostic.ts";
import { decoded, nameIn } from "../../model/text.ts";
import type { Commentary } from "../../model/web.ts";
import { styledName } from "../../site/commentary/chunk-names.ts";
import { type Note, ParsedPage, type ParsingHost, proseOf } from "../../site/commentary/parsed-page.ts";
import { isUrl } from "../../site/commentary/render/addresses.ts";
import { plainText } from "../../site/commentary/render/plain-text.ts";
import { splitSizeSuffix } from "../../site/commentary/render/size.ts";
import { findQuotation } from "../../site/quotations.ts";
import { joinBlocks } from "./format.ts";
import { anchorOfPlace, anchorOfSection, type Setting } from "./job.ts";
import { exportBlocks, type LinkResolver, writeInline } from "./tokens.ts";

export class SectionProse implements LinkResolver {
  level: number;
  readonly #setting: Setting;
  readonly #parsed: ParsedPage;
  readonly #numbers = new Map<Note, number>();
  #waiting: Note[] = [];
  /** Files that the commentary includes, which follow it as listings. */
  #included: string[] = [];

  constructor(setting: Setting) {
    const { job, linked, section, level } = setting;
    const { conventions, paragraphs } = section;
    this.#setting = setting;
    this.level = level;
    const host: ParsingHost = {
      section: (title) => withHash(anchorOfSection(job, job.references.titled(title, linked.web))),
      chunk: (name) => linked.find(name, section) && { name, href: "", number: "" },
      quote: (...given) => findQuotation({ ...job, webs: () => job.webs, linked, section }, ...given),
      warn: (...given) => job.diagnostics.push(warning(...given)),
    };
    const pageLanguage = linked.web.metadata.get("page language");
    this.#parsed = new ParsedPage({ conventions, pageLanguage, all: proseOf(paragraphs) }, host);
  }

  blocks(commentary: Commentary, lead?: string): string {
    const { format } = this.#setting.job;
    const { body, notes } = this.#parsed.of(commentary);
    const text = exportBlocks(body.tokens, format, this, lead);
    for (const note of notes) if (!note.cited) this.#number(note);
    const written: string[] = [];
    // A note may cite another, which then joins the queue.
    for (const note of this.#waiting)
      written.push(format.note(this.#number(note), exportBlocks(note.tokens, format, this)));
    const blocks = [text, ...this.#included, ...written];
    this.#waiting = [];
    this.#included = [];
    return joinBlocks(blocks);
  }

  /** A heading, purpose or chunk name. */
  phrase(text: string, rich = true): string {
    return writeInline(this.#parsed.phrase(text, rich), this.#setting.job.format, this);
  }

  link(inner: string, address: string): string {
    const { job, linked, section } = this.#setting;
    if (/^[a-z][a-z\d+.-]*:/i.test(address)) return isUrl(address) ? job.format.link(inner, address) : inner;
    if (address.startsWith("#")) return this.reference(decoded(address), inner);
    const name = decoded(address.replace(/#.*/s, ""));
    const file = resolve(dirname(section.file), name);
    const target = job.references.titled(name, linked.web) ?? linked.sections.find((other) => other.file === file);
    return job.format.link(inner, withHash(anchorOfSection(job, target)) ?? address);
  }

  reference(target: string, inner?: string): string {
    const { job, linked, section } = this.#setting;
    const { format } = job;
    if (isUrl(target)) return format.link(inner ?? format.text(target), target);
    const [paragraph] = section.paragraphs;
    const found = job.references.resolve(target, { web: linked.web, place: paragraph && { section, paragraph } });
    const text = inner ?? (found?.kind === "identifier" ? format.code(found.text) : format.text(found?.text ?? target));
    let address = found?.kind === "elsewhere" ? found.url : undefined;
    if (found && "section" in found) address = withHash(anchorOfSection(job, found.section));
    if (found && "place" in found) address = withHash(anchorOfPlace(job, found.place));
    return address === undefined ? text : format.link(text, address);
  }

  chunkName(name: string): string {
    const { job, linked, section } = this.#setting;
    const [first] = linked.find(name, section)?.pieces ?? [];
    return first ? this.bracketed(name, linked.numberOf(first)) : job.format.text(name);
  }

  /** Such as ⟨Read the input §3.1⟩. */
  bracketed(name: string, number: string): string {
    const { job, section } = this.#setting;
    const styled = styledName(name, section.conventions);
    const shown = styled ? this.phrase(styled, false) : job.format.text(name);
    return `⟨${shown} §${number}⟩`;
  }

  cue(token: Token): string {
    const note = this.#parsed.noteCitedBy(token);
    return note ? this.#setting.job.format.cue(this.#number(note)) : "";
  }

  /** Downloads, recordings and embedded players are named, as they cannot be shown. */
  image(token: Token): string {
    const { job } = this.#setting;
    const [address] = splitSizeSuffix(`${token.attrGet("src")}`);
    const description = token.children ? plainText(token.children) : token.content;
    if (isUrl(address)) return job.format.picture({ description, address });
    const isPicture = /\.(png|jpe?g|gif|svg|webp|avif|pdf)$/i.test(address);
    const [isText, language = ""] = /^(?:\w+ ){0,2}text(?: as (.+))?$/.exec(description) ?? [];
    if (!isPicture && !isText) return job.format.text(`(${description}: ${address})`);
    const file = this.#find(decoded(address));
    if (isPicture) {
      return job.format.picture({
        description,
        address: file ? nameIn(job.folder, file) : address,
      });
    }
    const text = file && job.surroundings.read(file, job.diagnostics, { file });
    if (text) this.#included.push(job.format.listing(text.trimEnd(), language));
    return text ? "" : job.format.text(address);
  }

  #find(name: string): string | undefined {
    const { job, linked, section } = this.#setting;
    const folders = [linked.web.folder, job.folder].flatMap((folder) => [resolve(folder, "Figures"), folder]);
    const places = [dirname(section.file), ...folders].map((folder) => resolve(folder, name));
    const file = places.find((place) => typeof job.surroundings.find(place) === "object");
    const hint = "it must be within the web: beside its section, or in the folder Figures";
    if (!file) job.diagnostics.push(warning(`missing file "${name}"`, { file: section.file }, hint));
    return file;
  }

  #number(note: Note): number {
    return remember(this.#numbers, note, () => {
      this.#waiting.push(note);
      return ++this.#setting.job.notes;
    });
  }
}

function withHash(anchor: string | undefined): string | undefined {
  return anchor && `#${anchor}`;
}
