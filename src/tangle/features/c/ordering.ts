// Moves declarations into their slots, each after the types that it needs.
import { addTo } from "../../../model/collections.ts";
import { type CDeclaration, mentionsIn, prototypeLines } from "./declarations.ts";
import { asGenerated, type CDraft } from "./draft.ts";
import { isWithin, type Slot } from "./slots.ts";

export function hoistDeclarations(draft: CDraft, slots: ReadonlyMap<CDeclaration, Slot>): void {
  const ordering = new Ordering(draft, [...slots.keys()]);
  const inOrder = Array.from(slots, ([declaration, slot]) => ({ declaration, slot, rank: rankOf(declaration) }));
  inOrder.sort((one, other) => one.slot.line - other.slot.line || one.rank - other.rank);
  for (const { declaration, slot } of inOrder) ordering.place(declaration, slot);
}

function rankOf({ kind }: CDeclaration): number {
  return kind === "prototype" ? 1 : 0;
}

class Ordering {
  readonly #draft: CDraft;
  readonly #types = new Map<string, CDeclaration[]>();
  readonly #begun = new Set<CDeclaration>();
  readonly #unplaced = new Set<CDeclaration>();
  readonly #announced = new Set<string>();

  constructor(draft: CDraft, declarations: readonly CDeclaration[]) {
    this.#draft = draft;
    for (const declaration of declarations) {
      if (declaration.kind === "prototype") continue;
      this.#unplaced.add(declaration);
      for (const name of declaration.names) addTo(this.#types, name, declaration);
    }
  }

  /** Depth first, without recursion. Types that contain each other are left for the compiler to refuse. */
  place(declaration: CDeclaration, slot: Slot): void {
    const stack: { declaration: CDeclaration; needs: Iterator<CDeclaration> }[] = [];
    const begin = (next: CDeclaration): void => {
      if (this.#begun.has(next) || !isWithin(next.item.condition, slot.condition)) return;
      this.#begun.add(next);
      stack.push({ declaration: next, needs: this.#needs(next, slot) });
    };
    begin(declaration);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const need = top.needs.next();
      if (!need.done) begin(need.value);
      else {
        stack.pop();
        this.#write(top.declaration, slot);
      }
    }
  }

  #write(declaration: CDeclaration, { line, condition }: Slot): void {
    const draft = this.#draft;
    const lines = declaration.kind === "prototype" ? prototypeLines(declaration, draft) : draft.cut(declaration.item);
    draft.insert(line, draft.conditional(lines, declaration.item.condition, condition));
    this.#unplaced.delete(declaration);
  }

  *#needs(declaration: CDeclaration, slot: Slot): Generator<CDeclaration> {
    const isAlias = declaration.kind === "typedef" && /^typedef\s+(?:struct|union)\s[\w\s*,]+;$/.test(declaration.code);
    if (isAlias || this.#unplaced.size === 0) return;
    for (const { name, isPointer, isDeclarator } of mentionsIn(declaration.code)) {
      for (const type of isDeclarator ? [] : (this.#types.get(name) ?? [])) {
        if (isPointer && this.#announce(type, name, declaration, slot)) continue;
        yield type;
        // Holding a value needs the struct itself, and not just another name for it.
        const isHeld = !isPointer && type.tag && declaration.kind !== "prototype";
        if (isHeld) yield* this.#types.get(type.tag.replace(/^\w+/, "struct")) ?? [];
      }
    }
  }

  /** A pointer needs only to know that its struct exists. Says so if need be, and gives whether that is enough. */
  #announce(type: CDeclaration, name: string, user: CDeclaration, slot: Slot): boolean {
    const { kind, tag, code, item } = type;
    const isTag = name === tag?.replace(/^\w+/, "struct") || (!code.startsWith("typedef") && kind === "struct");
    if (kind !== "struct" || !tag || !(isTag || new RegExp(`\\}\\s*${name}\\s*[;,]`).test(code))) return false;
    const isImplied = isTag && (type === user || (user.kind === "struct" && name.startsWith("struct ")));
    if (isImplied || !this.#unplaced.has(type) || this.#announced.has(name)) return true;
    this.#announced.add(name);
    const line = {
      text: isTag ? `${tag};` : `typedef ${tag} ${name};`,
      origin: this.#draft.lines.originAt(item.start.line),
    };
    this.#draft.insert(slot.line, [asGenerated(line)]);
    return true;
  }
}
