// Walks a syntax tree by a language's rules, keeping track of scopes, and makes the file's outline.
import { addTo } from "../../model/collections.ts";
import { type Declaration, declared, memberOf, type NameTerm, type Outline, type Term } from "./term.ts";

/** Only named nodes, and those that fill a field. */
export interface SyntaxNode {
  readonly type: string;
  readonly field?: string;
  readonly start: number;
  readonly end: number;
  readonly children: readonly SyntaxNode[];
}

/** Gives what the node stands for, if that can be told. `expected` is the type that its context gives it. */
// biome-ignore lint/suspicious/noConfusingVoidType: most rules only read, and should need no `return`.
export type Rule = (node: SyntaxNode, reader: Reader, expected?: Term) => Term | undefined | void;

type Details = Partial<Pick<Declaration, "key" | "kind" | "owner" | "alias" | "isPrivate" | "isAssignment" | "type">>;

export interface ScopeOptions {
  /** What is declared in it becomes a member of this. */
  readonly owner?: Term;
  /** Who can name those members without their owner: all the code within, or the statements of the body itself. */
  readonly bare?: "within" | "body";
  /** Such names, if they are not found in it, are looked for only at the top of the file. */
  readonly skipsOuter?: RegExp;
  /** Where hoisted names go. */
  readonly isFunction?: boolean;
}

interface Scope extends ScopeOptions {
  readonly parent?: Scope;
  readonly isLocal: boolean;
  names?: Map<string, Declaration[]>;
  opened?: Term[];
}

export const field = (node: SyntaxNode | undefined, name: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.field === name);

export const fields = (node: SyntaxNode | undefined, name: string): SyntaxNode[] =>
  node?.children.filter((child) => child.field === name) ?? [];

export const child = (node: SyntaxNode | undefined, type: string): SyntaxNode | undefined =>
  node?.children.find((each) => each.type === type);

export class Reader {
  readonly outline: Outline = { declarations: [], mentions: [], topLevel: new Map(), reexports: [], namespaces: [] };
  readonly #source: string;
  readonly #rules: ReadonlyMap<string, Rule>;
  readonly #lookups: { readonly term: NameTerm; readonly scope: Scope }[] = [];
  #scope: Scope = { isLocal: false, isFunction: true, names: this.outline.topLevel };

  constructor(source: string, rules: ReadonlyMap<string, Rule>) {
    this.#source = source;
    this.#rules = rules;
  }

  /** Names are looked up last, so a declaration holds for the whole of its scope. */
  outlineOf(root: SyntaxNode): Outline {
    this.read(root);
    for (const { term, scope } of this.#lookups) lookUp(term, scope);
    const mentions = this.outline.mentions.filter(({ term }) => !isLocalName(term));
    return { ...this.outline, mentions };
  }

  /** The type whose body this is. */
  get owner(): Term | undefined {
    return this.#scope.owner;
  }

  get isLocal(): boolean {
    return this.#scope.isLocal;
  }

  text(node: SyntaxNode | undefined): string {
    return node ? this.#source.slice(node.start, node.end) : "";
  }

  /** A node without a rule has its children read. */
  read(node: SyntaxNode | undefined, expected?: Term): Term | undefined {
    if (!node) return undefined;
    const rule = this.#rules.get(node.type);
    return (rule ? rule(node, this, expected) : this.readChildren(node)) ?? undefined;
  }

  readChildren(node: SyntaxNode | undefined, ...exceptFields: string[]): undefined {
    for (const each of node?.children ?? []) if (!each.field || !exceptFields.includes(each.field)) this.read(each);
  }

  readEach(nodes: readonly SyntaxNode[] | undefined, expected?: Term): (Term | undefined)[] {
    return nodes?.map((node) => this.read(node, expected)) ?? [];
  }

  /** What a name means here. */
  lookUp(key: string): Term {
    const term: NameTerm = { is: "name", key };
    this.#lookups.push({ term, scope: this.#scope });
    return term;
  }

  mention(node: SyntaxNode | undefined, term: Term | undefined): Term | undefined {
    if (node && term) this.outline.mentions.push({ start: node.start, end: node.end, term });
    return term;
  }

  mentionName(node: SyntaxNode | undefined, key = this.text(node)): Term | undefined {
    return node && this.mention(node, this.lookUp(key));
  }

  mentionMember(of: Term | undefined, node: SyntaxNode | undefined, key = this.text(node)): Term | undefined {
    return node && this.mention(node, memberOf(of, key));
  }

  /** Takes a string for a name that is not written, such as `this`. */
  declare(name: SyntaxNode | string | undefined, details: Details = {}, scope = this.#scope): Declaration {
    const isWritten = typeof name === "object";
    const text = isWritten ? this.text(name) : (name ?? "");
    const declaration: Declaration = {
      name: text,
      key: text,
      start: isWritten ? name.start : -1,
      isLocal: scope.isLocal && !details.owner,
      owner: typeof name === "string" ? undefined : scope.owner,
      ...details,
    };
    const { key, owner, isLocal, isAssignment } = declaration;
    if (owner || !isLocal) this.outline.declarations.push(declaration);
    if (key && (!owner || (scope.bare === "body" && !details.owner))) {
      scope.names ??= new Map();
      addTo(scope.names, key, declaration);
    }
    if (isWritten && isAssignment) this.mention(name, owner ? memberOf(owner, key) : this.lookUp(key));
    return declaration;
  }

  /** In the nearest function, rather than the nearest block. */
  hoist(name: SyntaxNode | undefined, details?: Details): Declaration {
    let scope = this.#scope;
    while (!scope.isFunction && scope.parent) scope = scope.parent;
    return this.declare(name, details, scope);
  }

  /** Lets the code of this scope name the members of a module or type by themselves. */
  open(term: Term | undefined): void {
    if (term) this.#scope.opened = [...(this.#scope.opened ?? []), term];
  }

  /** A scope with no owner is local, and so is all within it. */
  inScope<Result>({ owner, bare, skipsOuter, isFunction }: ScopeOptions, read: () => Result): Result {
    const parent = this.#scope;
    const isLocal = parent.isLocal || !owner;
    this.#scope = { owner, bare, skipsOuter, isFunction, parent, isLocal, names: undefined, opened: undefined };
    if (bare === "within") this.open(owner);
    const result = read();
    this.#scope = parent;
    return result;
  }

  /** Declares a type, and reads its body. */
  declareType(name: SyntaxNode | undefined, bare: ScopeOptions["bare"], read: (type: Declaration) => void): Term {
    const type = this.declare(name, { kind: "type" });
    const owner = declared(type);
    this.inScope({ owner, bare }, () => read(type));
    return owner;
  }
}

function lookUp(term: NameTerm, start: Scope): void {
  let skips = false;
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    if (skips && scope.parent) continue;
    skips = scope.skipsOuter?.test(term.key) ?? false;
    const found = scope.bare === "body" && scope !== start ? undefined : scope.names?.get(term.key);
    if (found) {
      term.found = found;
      return;
    }
    if (scope.opened) term.opened = term.opened ? [...term.opened, ...scope.opened] : scope.opened;
  }
}

function isLocalName(term: Term): boolean {
  return term.is === "name" && !term.opened && Boolean(term.found?.every(({ isLocal, alias }) => isLocal && !alias));
}
