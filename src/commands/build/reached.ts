// Works out which webs of a colony an edit reaches. It starts from those that were saved, and widens as a build finds
// that what they offer has changed. Whatever it leaves out would be built exactly as it was.
import type { WebRecord } from "../../cache/web-records.ts";
import { debug } from "../../debug.ts";
import { addressOf, definitionsOffered, type Offer, placesOffered, usesOffered } from "../../link/identifiers/offer.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { maySkip, offerIn, type Summary, summaryIn } from "./summary.ts";

type Records = ReadonlyMap<string, WebRecord>;
type TextOf = (file: string) => string | undefined;

const log = debug("cache");

export class ReachedWebs {
  readonly #earlier: Records;
  /** Their code, or a link in it, may have changed, and with it the programs that they are part of. */
  readonly #changed = new Set<string>();
  /** All that have to be read. */
  readonly #read = new Set<string>();

  /** Gives nothing unless all the saved files are sections. */
  static after(saved: ReadonlySet<string>, earlier: Records): ReachedWebs | undefined {
    const sections = new Set([...earlier.values()].flatMap((record) => summaryIn(record).sectionFiles));
    return [...saved].every((file) => sections.has(file)) ? new ReachedWebs(saved, earlier) : undefined;
  }

  private constructor(saved: ReadonlySet<string>, earlier: Records) {
    this.#earlier = earlier;
    for (const [key, record] of earlier) {
      if ([...record.files].some((file) => saved.has(file))) this.#change(key, "a file of it was saved");
      else if (!maySkip(record)) this.#add(key, "it has no outline");
      if (summaryIn(record).sharedFiles.some((file) => saved.has(file))) this.#addImporters(key);
    }
  }

  get skipped(): Records {
    return new Map([...this.#earlier].filter(([key]) => !this.#read.has(key)));
  }

  /** Gives true if that adds any. */
  addLookedInto(keys: Iterable<string>): boolean {
    const size = this.#read.size;
    for (const key of keys) this.#add(key, "a page looks into it");
    return this.#read.size > size;
  }

  /** Compares the records that a build has made with the earlier ones. Gives true if that adds any web. */
  addByOffers(made: Records, textOf: TextOf): boolean {
    const size = this.#read.size;
    const [renamed, moved] = [new Set<string>(), new Set<string>()];
    for (const [key, now] of made) {
      const then = this.#earlier.get(key) as WebRecord;
      const [before, after] = [summaryIn(then), summaryIn(now)];
      if (before.digest !== after.digest) this.#change(key, "its text has changed");
      const sharesAlike = after.sharedFiles.join("\0") === before.sharedFiles.join("\0");
      if (!sharesAlike || after.holdsPreform !== before.holdsPreform) this.#addImporters(key);
      const [old, fresh] = [offerIn(then), offerIn(now)];
      if (!old || !fresh) continue;
      if (old.definitions !== fresh.definitions || old.places !== fresh.places) {
        const both = [definitionsIn(old), definitionsIn(fresh)] as const;
        for (const { name } of differing(...both, "meaning")) renamed.add(name);
        const displaced = differing(...both, "address");
        for (const { name } of displaced) moved.add(name);
        this.#changeUsers(key, new Set(displaced.map(({ address }) => address)));
      }
      for (const other of new Set([...old.uses.keys(), ...fresh.uses.keys()])) {
        if (usesOf(old, other) !== usesOf(fresh, other)) this.#add(other, `its uses in ${key} have changed`);
      }
    }
    this.#addMentioners(renamed, moved, textOf);
    return this.#read.size > size;
  }

  #change(key: string, reason: string): void {
    if (this.#changed.has(key)) return;
    this.#changed.add(key);
    this.#add(key, reason);
    this.#addImporters(key, ({ ignoresModules }) => !ignoresModules);
    for (const [other, { looksInto }] of this.#earlier) {
      const seen = [...looksInto].flatMap((each) => [each, ...this.#modulesOf(each)]);
      if (seen.includes(key)) this.#add(other, `it looks into ${key}`);
    }
  }

  #add(key: string, reason: string): void {
    if (this.#read.has(key)) return;
    log("web %s: read, as %s", key, reason);
    this.#read.add(key);
    for (const module of this.#modulesOf(key)) this.#add(module, `${key} imports it`);
    this.#addImporters(key, ({ isParsed }) => isParsed);
  }

  #modulesOf(key: string): readonly string[] {
    const record = this.#earlier.get(key);
    return record ? summaryIn(record).modules : [];
  }

  #addImporters(module: string, isReached: (importer: Summary) => boolean = () => true): void {
    for (const [key, record] of this.#earlier) {
      const summary = summaryIn(record);
      if (summary.modules.includes(module) && isReached(summary)) this.#add(key, `it imports ${module}`);
    }
  }

  /** Those whose code links to definitions that have moved or gone. */
  #changeUsers(home: string, addresses: ReadonlySet<string>): void {
    for (const [key, record] of this.#earlier) {
      const offer = offerIn(record);
      if (offer && usesOffered(offer, home).some(([address]) => addresses.has(address)))
        this.#change(key, `a name in ${home} has moved`);
    }
  }

  /** A word that is `renamed` may now mean something else. One that has `moved` means the same, at another address. */
  #addMentioners(renamed: ReadonlySet<string>, moved: ReadonlySet<string>, textOf: TextOf): void {
    if (renamed.size + moved.size === 0) return;
    const [anyRenamed, anyChanged] = [anyOf([...renamed]), anyOf([...renamed, ...moved])];
    for (const [key, record] of this.#earlier) {
      // A module that is not a member has no links.
      if (!offerIn(record)) continue;
      const { isSearchable, sectionFiles, sharedFiles } = summaryIn(record);
      const isIn = (files: readonly string[], pattern: RegExp): boolean =>
        !isSearchable || files.some((file) => pattern.test(textOf(file) ?? ""));
      if ([...record.references].some((target) => anyChanged.test(target)))
        this.#add(key, "it refers to a changed name");
      if (renamed.size > 0 && !this.#changed.has(key) && isIn(sectionFiles, anyRenamed))
        this.#change(key, "it may use a changed name");
      if (this.#changed.has(key) && isIn(sharedFiles, anyChanged)) this.#addImporters(key);
    }
  }
}

const anyOf = (names: readonly string[]): RegExp => new RegExp(names.map(quoteForRegExp).join("|") || "(?!)");

interface Definition {
  readonly name: string;
  readonly address: string;
  /** All that decides which words mean it. Only its paragraph's number is left out. */
  readonly meaning: string;
}

function definitionsIn(offer: Offer): Definition[] {
  const places = placesOffered(offer);
  return definitionsOffered(offer).map((entry) => {
    const { name, kind, family, target, order } = entry;
    const address = addressOf(entry, places[order]);
    return { name, address, meaning: `${address.slice(0, address.lastIndexOf(" "))} ${kind} ${family} ${target}` };
  });
}

/** The definitions whose `key` one list has more often than the other. */
function differing(one: Definition[], other: Definition[], key: "address" | "meaning"): Definition[] {
  const balance = new Map<string, number>();
  for (const each of one) balance.set(each[key], (balance.get(each[key]) ?? 0) + 1);
  for (const each of other) balance.set(each[key], (balance.get(each[key]) ?? 0) - 1);
  return [...one, ...other].filter((each) => balance.get(each[key]) !== 0);
}

/** What the pages of `home` show of a web's uses of their definitions. */
function usesOf(offer: Offer, home: string): string {
  const places = placesOffered(offer);
  return JSON.stringify(usesOffered(offer, home).map(([address, orders]) => [address, orders.map((at) => places[at])]));
}
