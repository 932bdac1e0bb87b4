// Finds the braces round chunks that would hide a variable from later code which has no other of that name.
import { isDirective } from "./outline.ts";

interface Scope {
  readonly outer?: Scope;
  readonly names: string[];
  readonly opensAt: number;
  closesAt?: number;
}

const statementWords = /^(?:return|else|case|goto|do|new|delete|throw|sizeof|co_return|co_yield)$/;
const token = /[A-Za-z_]\w*|\d[\w.]*|->|::|<<|>>|\S/g;

/** The scopes that are open, and the names declared in them and in those that have closed. */
class Scopes {
  /** Those that have to be opened up. */
  readonly needed = new Set<Scope>();
  current: Scope = { names: [], opensAt: -1 };
  readonly #visible = new Map<string, number>();
  readonly #lastSeenIn = new Map<string, Scope>();
  readonly #optional: ReadonlySet<number>;

  constructor(optional: ReadonlySet<number>) {
    this.#optional = optional;
  }

  open(line: number): void {
    this.current = { outer: this.current, names: [], opensAt: line };
  }

  close(line: number): void {
    const scope = this.current;
    if (!scope.outer) return;
    scope.closesAt = line;
    for (const name of scope.names) {
      this.#visible.set(name, (this.#visible.get(name) ?? 1) - 1);
      if (this.#optional.has(scope.opensAt)) this.#lastSeenIn.set(name, scope);
    }
    this.current = scope.outer;
  }

  declare(name: string, scope = this.current): void {
    scope.names.push(name);
    this.#visible.set(name, (this.#visible.get(name) ?? 0) + 1);
  }

  mention(name: string): void {
    let scope = this.#visible.get(name) ? undefined : this.#lastSeenIn.get(name);
    this.#lastSeenIn.delete(name);
    const hiding: Scope[] = [];
    for (; scope?.closesAt !== undefined; scope = scope.outer) {
      if (!this.#optional.has(scope.opensAt)) return;
      hiding.push(scope);
    }
    if (!scope) return;
    for (const each of hiding) this.needed.add(each);
    this.declare(name, scope);
  }
}

/** Gives the first and last line of each such block, from among those that open at the `optional` lines. */
export function blocksHidingLocals(code: readonly string[], optional: ReadonlySet<number>): [number, number][] {
  if (optional.size === 0) return [];
  const scopes = new Scopes(optional);
  const statement = new Statement(scopes);
  for (const [line, text] of code.entries()) {
    if (!isDirective(text)) for (const word of text.match(token) ?? []) statement.take(word, line);
  }
  return [...scopes.needed].map(({ opensAt, closesAt = opensAt }) => [opensAt, closesAt]);
}

/** Tells declarations from mentions by their shape: a name that follows a type at the start of a statement. */
class Statement {
  readonly #scopes: Scopes;
  /** The words so far, while the statement could still be the start of a declaration. */
  #lead: string[] | undefined = [];
  #isDeclaration = false;
  #expectsName = false;
  #brackets = 0;
  #angles = 0;
  #previous = "";
  /** Declared between round brackets, and so for the block that follows. */
  #parameters: string[] = [];
  /** For each open brace of an initial value, the depth of brackets outside it. */
  readonly #values: number[] = [];

  constructor(scopes: Scopes) {
    this.#scopes = scopes;
  }

  take(word: string, line: number): void {
    const isName = /^[A-Za-z_]/.test(word);
    if (!(this.#lead && this.#extendLead(word, isName))) {
      this.#endLead();
      if (isName) this.#name(word);
      else this.#punctuation(word, line);
    }
    this.#previous = word;
  }

  #extendLead(word: string, isName: boolean): boolean {
    if (word === "<" && this.#lead?.length) this.#angles++;
    else if (this.#angles > 0 && !";{}".includes(word)) this.#angles -= word === ">" ? 1 : word === ">>" ? 2 : 0;
    else if (isName && !statementWords.test(word)) {
      if (this.#previous === "::") this.#lead?.pop();
      this.#lead?.push(word);
    } else return /^(?:[*&]|::)$/.test(word);
    return true;
  }

  #endLead(): void {
    const words = this.#lead ?? [];
    const name = words.length > 1 && !/^[*&]$/.test(this.#previous) ? words.pop() : undefined;
    this.#lead = undefined;
    this.#angles = 0;
    for (const word of words) this.#scopes.mention(word);
    if (name === undefined) return;
    this.#isDeclaration = true;
    this.#declare(name);
  }

  #declare(name: string): void {
    if (this.#brackets > 0) this.#parameters.push(name);
    else this.#scopes.declare(name);
  }

  #name(word: string): void {
    const isParameter = this.#brackets > 0 && !this.#scopes.current.outer;
    if (this.#expectsName || isParameter) this.#declare(word);
    else if (!/^(?:\.|->|::)$/.test(this.#previous) && !this.#parameters.includes(word)) this.#scopes.mention(word);
    this.#expectsName = false;
  }

  #punctuation(word: string, line: number): void {
    const opensValue = word === "{" && (this.#previous === "=" || this.#values.length > 0);
    if (opensValue) this.#values.push(this.#brackets++);
    else if (word === "}" && this.#values.length > 0) this.#brackets = this.#values.pop() ?? 0;
    else if (word === "(" || word === "[") {
      this.#brackets++;
      if (this.#previous === "for") this.#lead = [];
    } else if (word === ")" || word === "]") this.#brackets = Math.max(0, this.#brackets - 1);
    else if (word === ",") this.#expectsName = this.#isDeclaration && this.#brackets === 0;
    else if (word === "{" || word === "}" || (word === ";" && this.#brackets === 0)) this.#end(word, line);
  }

  #end(word: string, line: number): void {
    if (word === "}") this.#scopes.close(line);
    if (word === "{") {
      this.#scopes.open(line);
      for (const name of this.#parameters) this.#scopes.declare(name);
    }
    this.#lead = [];
    this.#parameters = [];
    this.#brackets = 0;
    this.#isDeclaration = false;
    this.#expectsName = false;
  }
}
