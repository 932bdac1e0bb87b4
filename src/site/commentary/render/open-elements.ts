// Tracks the open elements, so that no raw tag can stay open, or close one that belongs to Markdown or the theme.

interface Element {
  readonly name: string;
  readonly end: string;
  readonly raw: boolean;
}

const tableSections = ["thead", "tbody", "tfoot"];

/** Elements that a browser moves, or closes others for, unless they are directly inside one of these. */
const parentsOf: ReadonlyMap<string, readonly string[]> = new Map([
  ["li", ["ul", "ol"]],
  ["dt", ["dl"]],
  ["dd", ["dl"]],
  ...["caption", ...tableSections].map((name): [string, string[]] => [name, ["table"]]),
  ["tr", ["table", ...tableSections]],
  ["td", ["tr"]],
  ["th", ["tr"]],
]);
const holdsOnlyParts: ReadonlySet<string> = new Set(["table", "tr", ...tableSections]);
const deepestRawNesting = 200;

export class OpenElements {
  readonly #stack: Element[] = [];

  has(name: string): boolean {
    return this.#stack.some((element) => element.name === name);
  }

  /** Notes an element that Markdown opens. */
  open(name: string, end: string): void {
    this.#stack.push({ name, end, raw: false });
  }

  /** Gives the end tags of Markdown's innermost element, and of the raw ones left open within it. */
  close(): string {
    let index = this.#stack.length - 1;
    while (index > 0 && this.#stack[index]?.raw) index--;
    return this.#closeFrom(Math.max(0, index));
  }

  closeAll(): string {
    return this.#closeFrom(0);
  }

  /** A browser ends a paragraph where a block starts. Markdown's elements stay listed, for their closing tokens. */
  endParagraph(): string {
    const index = this.#stack.findLastIndex(({ name }) => name === "p");
    if (index < 0) return "";
    const markdown = this.#stack.slice(index).filter(({ raw }) => !raw);
    const html = this.#closeFrom(index);
    for (const _ of markdown) this.open("", "");
    return html;
  }

  /** Ends what a block of Markdown cannot stand in: a paragraph, or a raw table outside its cells. */
  makeRoomForBlock(): string {
    if (this.#stack.length === 0) return "";
    const html = this.endParagraph();
    return holdsOnlyParts.has(this.#stack.at(-1)?.name ?? "") ? html + this.closeRaw("table") : html;
  }

  /** Gives the end tags that a raw start tag implies, or nothing if it cannot stand here. */
  openRaw(name: string, end: string): string | undefined {
    const parents = parentsOf.get(name);
    const parent = parents ? this.#findRaw(parents) : this.#stack.length - 1;
    const misplaced = parents ? parent < 0 : holdsOnlyParts.has(this.#stack[parent]?.name ?? "");
    if (misplaced || this.#stack.length > deepestRawNesting) return undefined;
    const implied = this.#closeFrom(parent + 1);
    this.#stack.push({ name, end, raw: true });
    return implied;
  }

  closeRaw(name: string): string {
    const index = this.#findRaw([name]);
    return index < 0 ? "" : this.#closeFrom(index);
  }

  /** Looks no further out than Markdown's innermost element. */
  #findRaw(names: readonly string[]): number {
    const index = this.#stack.findLastIndex(({ name, raw }) => !raw || names.includes(name));
    return this.#stack[index]?.raw ? index : -1;
  }

  #closeFrom(index: number): string {
    let html = "";
    while (this.#stack.length > index) html += this.#stack.pop()?.end;
    return html;
  }
}
