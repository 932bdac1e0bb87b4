// Works out what terms mean, across all the files of one language in a program. It follows declared types, and never guesses.
import type { FileIndex, NameRules, OutlinedFile } from "../languages/names/rules.ts";
import type { Declaration, NameTerm, Term, TermWrapper } from "../languages/names/term.ts";
import { addTo, remember } from "../model/collections.ts";
import { indexOfFiles } from "./file-index.ts";

interface Module {
  readonly is: "module";
  readonly specifier: string;
  readonly from: OutlinedFile;
}

type Value =
  | Module
  | { readonly is: "type"; readonly types: readonly Declaration[] }
  | { readonly is: "list" | "map"; readonly of: Value }
  | { readonly is: "function"; readonly of?: Value; parameter?(index: number): Value | undefined };

interface Meaning {
  /** Several for overloads, or where the meaning is in doubt. */
  readonly declarations: readonly Declaration[];
  readonly value?: Value;
}

const unknown: Meaning = { declarations: [] };
const justValue = (value: Value | undefined): Meaning => (value ? { declarations: [], value } : unknown);
const isKnown = (meaning: Meaning): boolean => meaning.declarations.length > 0 || meaning.value !== undefined;

/** Beyond these a name stays unknown. They bound the stack, and the work on a name such as `main`. */
const deepest = 200;
const mostNamesakes = 64;

export class Resolver {
  readonly #language: NameRules;
  readonly #files: FileIndex;
  readonly #fileOf = new Map<Declaration, OutlinedFile>();
  readonly #members = new Map<Declaration, Map<string, Declaration[]>>();
  readonly #ownerOf = new Map<Declaration, Declaration>();
  /** By a name to look for and then the place to look. A term is under the empty name. */
  #meanings = new Map<string, Map<object, Meaning>>();
  readonly #modules = new Map<OutlinedFile, Map<string, readonly OutlinedFile[]>>();
  readonly #offering = new Map<readonly OutlinedFile[], Map<string, OutlinedFile[]>>();
  #depth = 0;

  constructor(language: NameRules, files: readonly OutlinedFile[]) {
    this.#language = language;
    this.#files = indexOfFiles(files);
    for (const file of files) for (const declaration of file.outline.declarations) this.#fileOf.set(declaration, file);
    // An owner may itself be a member, so this takes a few rounds.
    let waiting = [...this.#fileOf.keys()].filter(({ owner }) => owner);
    for (let before = 0; waiting.length !== before; this.#meanings = new Map()) {
      before = waiting.length;
      waiting = waiting.filter((member) => !this.#attach(member));
    }
  }

  fileOf(declaration: Declaration): OutlinedFile | undefined {
    return this.#fileOf.get(declaration);
  }

  ownerOf(declaration: Declaration): Declaration | undefined {
    return this.#ownerOf.get(declaration);
  }

  /** False for an assignment to a name that something else declares. */
  introduces(declaration: Declaration, file: OutlinedFile): boolean {
    if (!declaration.isAssignment) return true;
    const { key, owner } = declaration;
    const term: Term = owner
      ? { is: "member", of: owner, key }
      : { is: "name", key, found: file.outline.topLevel.get(key) };
    return this.resolve(term, file).declarations.includes(declaration);
  }

  resolve(term: Term | undefined, file: OutlinedFile): Meaning {
    if (!term) return unknown;
    switch (term.is) {
      case "name":
        return this.#ofName(term, file);
      case "declared":
        return this.#once(term.declaration, "", () => this.#ofDeclarations([term.declaration], file));
      case "module":
        return justValue({ is: "module", specifier: term.specifier, from: file });
      case "member":
        return this.#once(term, "", () => this.#member(this.resolve(term.of, file).value, term.key));
      case "either":
        return this.#once(term, "", () => merged(term.options.map((option) => this.resolve(option, file))));
      case "signature": {
        const parameter = (index: number): Value | undefined => this.resolve(term.parameters[index], file).value;
        return this.#once(term, "", () =>
          justValue({ is: "function", of: this.resolve(term.result, file).value, parameter }),
        );
      }
      case "parameter":
        return this.#once(term, "", () => {
          const { value } = this.resolve(term.of, file);
          return justValue(value?.is === "function" ? value.parameter?.(term.index) : undefined);
        });
      default:
        return this.#once(term, "", () => justValue(this.#apply(term.is, this.resolve(term.of, file).value)));
    }
  }

  #attach(member: Declaration): boolean {
    const { owner, key } = member;
    const isDirect = owner?.is === "declared" && (!owner.declaration.type || !key);
    const value = isDirect ? undefined : this.resolve(owner, this.#fileOf.get(member) as OutlinedFile).value;
    const type = isDirect ? owner.declaration : value?.is === "type" ? value.types[0] : undefined;
    if (!type) return false;
    this.#ownerOf.set(member, type);
    addTo(
      remember(this.#members, type, () => new Map()),
      key,
      member,
    );
    return true;
  }

  /** What depends on itself is unknown. */
  #once(place: object, key: string, find: () => Meaning): Meaning {
    const known = remember(this.#meanings, key, () => new Map());
    const earlier = known.get(place);
    if (earlier || this.#depth === deepest) return earlier ?? unknown;
    known.set(place, unknown);
    this.#depth++;
    const meaning = find();
    this.#depth--;
    known.set(place, meaning);
    return meaning;
  }

  #ofName(name: NameTerm, file: OutlinedFile): Meaning {
    const { key, opened, found } = name;
    const lexical = (): Meaning => (found ? this.#once(found, "", () => this.#ofDeclarations(found, file)) : unknown);
    if (!opened) return lexical();
    return this.#once(name, "", () => {
      for (const term of opened) {
        const meaning = this.#member(this.resolve(term, file).value, key);
        if (isKnown(meaning)) return meaning;
      }
      return lexical();
    });
  }

  #ofDeclarations(all: readonly Declaration[], file?: OutlinedFile): Meaning {
    const proper = all.filter(({ isAssignment }) => !isAssignment);
    const declaring = proper.length > 0 ? proper : all.slice(0, 1);
    if (declaring.length > mostNamesakes) return unknown;
    const homeOf = (each: Declaration): OutlinedFile => remember(this.#fileOf, each, () => file as OutlinedFile);
    const values = (proper.some(tellsValue) ? proper : all).filter(tellsValue).map((each): Value | undefined => {
      const home = homeOf(each);
      const term = each.type ?? each.alias;
      return term ? this.resolve(term, home).value : { is: "type", types: [each] };
    });
    return {
      declarations: declaring.flatMap((each) =>
        each.alias ? this.resolve(each.alias, homeOf(each)).declarations : each,
      ),
      value: values.includes(undefined) ? undefined : common(values as Value[]),
    };
  }

  #member(value: Value | undefined, key: string): Meaning {
    if (!value || !key || value.is === "function") return unknown;
    if (value.is === "module") return this.#inModule(value, key);
    if (value.is === "type") return merged(value.types.map((type) => this.#inType(type, key)));
    const { item = "", items = "" } = this.#language.collections ?? {};
    if (item.split(" ").includes(key)) return justValue({ is: "function", of: value.of });
    return items.split(" ").includes(key) ? justValue({ is: "function", of: { is: "list", of: value.of } }) : unknown;
  }

  #inType(type: Declaration, key: string): Meaning {
    return this.#once(type, key, () => {
      const own = this.#members.get(type)?.get(key);
      if (own?.some(({ isAssignment }) => !isAssignment)) return this.#ofDeclarations(own);
      const inherited = this.#basesOf(type)
        .map((base) => this.#member(base, key))
        .find(({ declarations }) => declarations.length > 0);
      return inherited ?? (own ? this.#ofDeclarations(own) : unknown);
    });
  }

  #basesOf(type: Declaration): (Value | undefined)[] {
    return type.bases?.map((base) => this.resolve(base, this.#fileOf.get(type) as OutlinedFile).value) ?? [];
  }

  #inModule({ specifier, from }: Module, key: string): Meaning {
    const files = this.#filesOf(specifier, from);
    const offering = remember(this.#offering, files, () => byOfferedName(files));
    const candidates = [...(offering.get(key) ?? []), ...(offering.get(anyName) ?? [])];
    const meaning =
      candidates.length > mostNamesakes ? unknown : merged(candidates.map((file) => this.#inFile(file, key)));
    const inner = isKnown(meaning) ? undefined : this.#language.submodule?.(specifier, key);
    return inner === undefined ? meaning : justValue({ is: "module", specifier: inner, from });
  }

  #filesOf(specifier: string, from: OutlinedFile): readonly OutlinedFile[] {
    return remember(
      remember(this.#modules, from, () => new Map()),
      specifier,
      () => this.#language.findModule?.(specifier, from.path, this.#files) ?? this.#files.inNamespace(specifier),
    );
  }

  #inFile(file: OutlinedFile, key: string): Meaning {
    return this.#once(file, key, () => {
      const { exports, topLevel, reexports } = file.outline;
      if (exports?.has(key)) return this.resolve(exports.get(key), file);
      const own = exports ? undefined : topLevel.get(key)?.filter(({ isPrivate }) => !isPrivate);
      if (own?.length) return this.#ofDeclarations(own, file);
      const passedOn = reexports.map((module) => this.#member(this.resolve(module, file).value, key));
      return merged(passedOn.filter(({ declarations }) => declarations.length > 0));
    });
  }

  #apply(wrapper: TermWrapper, of: Value | undefined): Value | undefined {
    if (!of) return undefined;
    switch (wrapper) {
      case "result":
        return of.is === "function" ? of.of : of.is === "type" ? of : undefined;
      case "element":
        return of.is === "list" ? of.of : undefined;
      case "entry":
        return of.is === "list" || of.is === "map" ? of.of : undefined;
      case "base":
        return of.is === "type" && of.types[0] ? this.#basesOf(of.types[0])[0] : undefined;
      default:
        return { is: wrapper, of };
    }
  }
}

const tellsValue = ({ type, alias, kind }: Declaration): boolean => Boolean(type ?? alias) || kind === "type";

const anyName = "*";

/** A namespace may have thousands of files, too many to ask each for every name. */
function byOfferedName(files: readonly OutlinedFile[]): Map<string, OutlinedFile[]> {
  const offering = new Map<string, OutlinedFile[]>();
  for (const file of files) {
    const { exports, topLevel, reexports } = file.outline;
    for (const key of reexports.length > 0 ? [anyName] : (exports ?? topLevel).keys()) addTo(offering, key, file);
  }
  return offering;
}

function merged(all: readonly Meaning[]): Meaning {
  const known = all.filter(isKnown);
  if (known.length < 2) return known[0] ?? unknown;
  return {
    declarations: [...new Set(known.flatMap(({ declarations }) => declarations))],
    value: common(known.flatMap(({ value }) => value ?? [])),
  };
}

/** Several types make one that has the members of all. A member that two of them have is then in doubt. */
function common(values: readonly Value[]): Value | undefined {
  const [first] = values;
  if (!first || values.length === 1) return first;
  if (values.some(({ is }) => is !== first.is)) return undefined;
  if (first.is === "module") {
    return values.every((value) => value.is === "module" && value.specifier === "") ? first : undefined;
  }
  if (first.is === "type") {
    const types = [...new Set(values.flatMap((value) => (value.is === "type" ? value.types : [])))];
    return types.length > mostNamesakes ? undefined : { is: "type", types };
  }
  const of = common(values.flatMap((value) => ("of" in value && value.of) || []));
  return of && { is: first.is, of };
}
