// JavaScript's imports and exports, in both their forms.
import { child, field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { moduleAt, type Term } from "./term.ts";

function exportsOf({ outline }: Reader): Map<string, Term> {
  outline.exports ??= new Map();
  return outline.exports;
}

function moduleNamed(source: SyntaxNode | undefined, reader: Reader): Term | undefined {
  if (source?.type !== "string") return undefined;
  // A file that imports is a module, even if it exports nothing.
  exportsOf(reader);
  return moduleAt(reader.text(source).slice(1, -1) || "?");
}

/** For `require("…")` and `import("…")`. */
export function requiredModule(node: SyntaxNode | undefined, reader: Reader): Term | undefined {
  if (node?.type === "await_expression") return requiredModule(node.children[0], reader);
  const callee = node?.type === "call_expression" ? field(node, "function") : undefined;
  const isImport = callee?.type === "import" || (callee?.type === "identifier" && reader.text(callee) === "require");
  return isImport ? moduleNamed(field(node, "arguments")?.children[0], reader) : undefined;
}

/** For `module.exports = { name }` and `exports.name = name`. */
export function noteCommonExport(assignment: SyntaxNode, reader: Reader): void {
  const target = /^(?:module\.exports|(?:module\.)?exports\.(\w+))$/.exec(reader.text(field(assignment, "left")));
  const value = field(assignment, "right");
  if (!target || !value) return;
  const offer = (name: string, node: SyntaxNode): void => {
    if (node.type.endsWith("identifier")) exportsOf(reader).set(name, reader.lookUp(reader.text(node)));
  };
  if (value.type !== "object" || target[1]) offer(target[1] ?? "default", value);
  else
    for (const entry of value.children)
      offer(reader.text(field(entry, "key") ?? entry), field(entry, "value") ?? entry);
}

const importStatement: Rule = (node, reader) => {
  const module = moduleNamed(field(node, "source"), reader);
  for (const part of child(node, "import_clause")?.children ?? []) {
    if (part.type === "namespace_import") reader.declare(part.children[0], { alias: module });
    else if (part.type === "identifier") reader.declare(part, { alias: reader.mentionMember(module, part, "default") });
    else {
      for (const specifier of part.children) {
        const name = field(specifier, "name");
        reader.declare(field(specifier, "alias") ?? name, { alias: reader.mentionMember(module, name) });
      }
    }
  }
};

const exportStatement: Rule = (node, reader) => {
  const exports = reader.owner ? new Map<string, Term>() : exportsOf(reader);
  const offer = (name: string, term: Term | undefined): unknown => term && exports.set(name, term);
  const module = moduleNamed(field(node, "source"), reader);
  const [clause, namespace] = [child(node, "export_clause"), child(node, "namespace_export")];
  if (clause) {
    for (const specifier of clause.children) {
      const name = field(specifier, "name");
      offer(
        reader.text(field(specifier, "alias") ?? name),
        module ? reader.mentionMember(module, name) : reader.read(name),
      );
    }
  } else if (namespace) offer(reader.text(namespace.children[0]), module);
  else if (module) reader.outline.reexports.push(module);
  else {
    const { declarations } = reader.outline;
    const before = declarations.length;
    const isDefault = /^export\s+default\b/.test(reader.text(node));
    reader.readChildren(node, "value");
    for (const { key, owner, start } of declarations.slice(before)) {
      if (start >= 0 && !owner) offer(isDefault ? "default" : key, reader.lookUp(key));
    }
    offer("default", reader.read(field(node, "value")));
  }
};

export const moduleRules: Readonly<Record<string, Rule>> = {
  program(node, reader) {
    reader.open(moduleAt(""));
    reader.readChildren(node);
  },
  import_statement: importStatement,
  export_statement: exportStatement,
};
