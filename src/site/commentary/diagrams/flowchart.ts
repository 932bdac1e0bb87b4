// Respells a Mermaid flowchart in the narrow form that beautiful-mermaid reads.
// Left to itself, that library passes over what it cannot read: `A-->B` becomes one box named "A--".

/** Opening bracket, closing bracket, and the nearest pair that the library has, if it lacks these. */
const shapes: readonly (readonly [open: string, close: string, nearest?: string])[] = [
  ["(((", ")))"],
  ["([", "])"],
  ["((", "))"],
  ["[[", "]]"],
  ["[(", ")]"],
  ["[/", "/]", "[ ]"],
  ["[\\", "\\]", "[ ]"],
  ["[/", "\\]"],
  ["[\\", "/]"],
  ["{{", "}}"],
  [">", "]"],
  ["[", "]"],
  ["(", ")"],
  ["{", "}"],
];

const name = /^[\p{L}\p{N}_]+(?:[-.][\p{L}\p{N}_]+)*/u;
const plainLink = /^(<)?(-{2,}>|-{3,}|={2,}>|={3,}|-\.+->?)(?:\s*\|("[^"]*"|[^|]*)\|)?/;
const labelledLink = /^(<)?(?:--|==|-\.)\s*("[^"]*"|[^"]+?)\s*(-{2,}>|-{3,}|={2,}>|={3,}|\.+->?)/;
const unshown = /^(?:click|accTitle|accDescr)\b/;

/** The library ends a label at its first bracket, so those within one travel as characters for private use. */
const brackets = "[](){}|";
const firstStandIn = 0xe010;

function hidden(label: string): string {
  const text = label.trim().replace(/^"`?|`?"$/g, "");
  const plain = text.replace(/\bfa[bsr]?:fa-[\w-]+ ?/g, "").replace(/#(\w+);/g, (_, code) => entityOf(code));
  return (
    plain.replace(/[[\](){}|]/g, (bracket) => String.fromCharCode(firstStandIn + brackets.indexOf(bracket))) || " "
  );
}

const entityOf = (code: string): string => (/^\d+$/.test(code) ? `&#${code};` : `&${code};`);

export function withBracketsRestored(svg: string): string {
  return svg.replace(/[\ue010-\ue016]/g, (standIn) => brackets.charAt(standIn.charCodeAt(0) - firstStandIn));
}

class Flowchart {
  readonly #lines: string[] = [];
  readonly #ids = new Map<string, string>();
  /** The shape and label of each box. The last to be given holds. */
  readonly #boxes = new Map<string, string>();
  readonly #groups = new Set<string>();
  #rest = "";

  add(statement: string): void {
    const [, keyword, names = "", rest = ""] = /^(style|class|subgraph)\s+([^\s[]+)(.*)$/s.exec(statement) ?? [];
    if (keyword === "subgraph") this.#addGroup(names, rest);
    else if (keyword) for (const each of names.split(",")) this.#lines.push(`${keyword} ${this.#idOf(each)}${rest}`);
    else if (/^(?:end$|(?:classDef|linkStyle|direction)\s)/.test(statement)) this.#lines.push(statement);
    else if (!unshown.test(statement)) this.#addChain(statement);
  }

  /** The library keeps the first shape that it meets for a box, so every mention has the last. */
  text(): string {
    return this.#lines
      .join("\n")
      .replace(/\0(\w+)/g, (_, id) => id + (this.#groups.has(id) ? "" : this.#boxes.get(id)));
  }

  #idOf(written: string): string {
    if (!this.#ids.has(written)) this.#ids.set(written, `n${this.#ids.size}`);
    return this.#ids.get(written) ?? "";
  }

  #addGroup(first: string, rest: string): void {
    const label = /^\s*\[(.*)\]$/s.exec(rest)?.[1];
    const id = this.#idOf(label === undefined ? first + rest : first);
    this.#groups.add(id);
    this.#lines.push(`subgraph ${id} [${hidden(label ?? first + rest)}]`);
  }

  #addChain(statement: string): void {
    this.#rest = statement;
    const parts = [this.#box()];
    while (this.#rest !== "") parts.push(this.#take(/^&/) ? "&" : this.#link(), this.#box());
    if (parts.includes(undefined)) throw new Error(`"${statement}" is not understood`);
    this.#lines.push(parts.join(" "));
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.#rest) ?? undefined;
    if (match) this.#rest = this.#rest.slice(match[0].length).trimStart();
    return match;
  }

  #giveUp(): undefined {
    this.#rest = "";
    return undefined;
  }

  #box(): string | undefined {
    const written = this.#take(name)?.[0];
    if (written === undefined) return this.#giveUp();
    const id = this.#idOf(written);
    this.#boxes.set(id, this.#shape() ?? this.#boxes.get(id) ?? `[${hidden(written)}]`);
    return `\0${id}${this.#take(/^:::\w+(?:-\w+)*/)?.[0] ?? ""}`;
  }

  #shape(): string | undefined {
    for (const [open, close, nearest] of shapes) {
      const inside = this.#rest.startsWith(open) ? this.#rest.slice(open.length) : "";
      const end = inside.indexOf(close, /^\s*"[^"]*"/.exec(inside)?.[0].length);
      if (end < 0 || /^[^"]*[[\]]/.test(inside.slice(0, end))) continue;
      this.#rest = inside.slice(end + close.length).trimStart();
      const [before = open, after = close] = nearest?.split(" ") ?? [];
      return before + hidden(inside.slice(0, end)) + after;
    }
    return undefined;
  }

  #link(): string | undefined {
    const plain = this.#take(plainLink);
    const labelled = plain ? undefined : this.#take(labelledLink);
    const [back = "", line, label] = plain ? plain.slice(1) : [labelled?.[1], labelled?.[3], labelled?.[2]];
    // `--x` and `--o` end in marks that the library lacks.
    if (line === undefined || (label !== undefined && labelled && /^[xo]\s/.test(labelled[0].slice(2))))
      return this.#giveUp();
    const [arrow, bare] = line.includes("=") ? ["==>", "==="] : line.includes(".") ? ["-.->", "-.-"] : ["-->", "---"];
    return back + (line.endsWith(">") ? arrow : bare) + (label ? `|${hidden(label)}|` : "");
  }
}

/** Throws at a statement that it cannot respell. */
export function respelledFlowchart(source: string): string {
  const statements = source.match(/(?:"[^"]*"|\[[^[\]\n]*\]|[#&]\w+;|[^;\n])+/g) ?? [];
  const [header = "", ...rest] = statements.map((each) => each.trim().replace(/\s*\n\s*/g, "<br>")).filter(Boolean);
  const [, direction = "TD", first] = /^\S+(?:\s+(TD|TB|LR|BT|RL)\b)?\s*(.*)$/i.exec(header) ?? [];
  const chart = new Flowchart();
  for (const statement of first ? [first, ...rest] : rest) chart.add(statement);
  return `flowchart ${direction}\n${chart.text()}`;
}
