// The names of Rust.
import { posix } from "node:path";
import { field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { block, called, first, from, generic, keyword, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { declared, either, memberOf, moduleAt, type Term, wrapped } from "./term.ts";

const generics = {
  list: "Vec VecDeque HashSet BTreeSet",
  map: "HashMap BTreeMap",
  same: "Box Rc Arc Option Result",
};

/** A name in capitals is a constant or variant to match, and any other is bound. */
function readPattern(node: SyntaxNode | undefined, type: Term | undefined, reader: Reader): void {
  if (!node) return;
  const named = field(node, "type");
  const parts = node.children.filter((part) => part !== named);
  if (node.type === "identifier" && !/^[A-Z]/.test(reader.text(node))) reader.declare(node, { type });
  else if (node.type === "field_pattern") {
    const key = field(node, "name");
    const its = reader.mentionMember(type, key);
    if (field(node, "pattern")) readPattern(field(node, "pattern"), its, reader);
    else reader.declare(key, { type: its });
  } else if (node.type.endsWith("_pattern")) {
    const own = reader.read(named);
    const keepsType = /^(mut|ref|reference|match)_pattern$/.test(node.type) || /^(Some|Ok)$/.test(reader.text(named));
    const inner = node.type === "struct_pattern" ? own : keepsType ? type : undefined;
    for (const part of parts) {
      if (part.field === "condition") reader.read(part);
      else readPattern(part, inner, reader);
    }
  } else reader.read(node);
}

/** The function of a path is a method or an item of a module, and only methods are kept apart from fields. */
const pathTo = (of: Term | undefined, key: string): Term | undefined =>
  either([memberOf(of, key), memberOf(of, `${key}()`)]);

function readUse(node: SyntaxNode | undefined, prefix: Term | undefined, reader: Reader): void {
  const follow = (path: SyntaxNode | undefined): Term | undefined => {
    if (!path || (prefix && path.type === "self")) return prefix;
    if (path.type === "scoped_identifier")
      return reader.mentionMember(follow(field(path, "path")), field(path, "name"));
    return prefix ? reader.mentionMember(prefix, path) : reader.read(path);
  };
  if (node?.type === "use_list") for (const each of node.children) readUse(each, prefix, reader);
  else if (node?.type === "scoped_use_list") readUse(field(node, "list"), follow(field(node, "path")), reader);
  else if (node?.type === "use_wildcard") {
    const module = follow(node.children[0]);
    reader.open(module);
    if (module && !reader.owner) reader.outline.reexports.push(module);
  } else {
    const alias = follow(field(node, "alias") ? field(node, "path") : node);
    const own = node?.type === "self" && alias?.is === "member" ? alias.key : undefined;
    const given = own ?? reader.text(field(node, "alias") ?? field(node, "name") ?? node);
    if (given !== "self") reader.declare(given, { alias });
  }
}

function readFunction(node: SyntaxNode, reader: Reader): Term | undefined {
  return reader.inScope({}, () => {
    for (const parameter of field(node, "parameters")?.children ?? []) {
      if (parameter.type === "self_parameter") reader.declare("self", { type: reader.lookUp("Self") });
      else readPattern(field(parameter, "pattern") ?? parameter, reader.read(field(parameter, "type")), reader);
    }
    reader.readChildren(node, "name", "parameters", "return_type");
    return wrapped("function", reader.read(field(node, "return_type")));
  });
}

const item =
  (kind: "type" | "constant" | "field"): Rule =>
  (node, reader) => {
    const type = reader.inScope({}, () =>
      from("type")({ ...node, children: node.children.filter((part) => part.field !== "name") }, reader),
    );
    reader.declare(field(node, "name"), { kind, type: type ?? undefined });
  };

/** Its functions are methods. */
function readTypeBody(node: SyntaxNode, self: Term | undefined, reader: Reader): void {
  reader.declare("Self", { type: self });
  for (const entry of field(node, "body")?.children ?? []) {
    const method = entry.type.startsWith("function") ? field(entry, "name") : undefined;
    if (!method) reader.read(entry);
    else reader.declare(method, { kind: "method", key: called(method, reader), type: readFunction(entry, reader) });
  }
}

const binding: Rule = (node, reader) => {
  const value = reader.read(field(node, "value"));
  const type = field(node, "type") ? reader.read(field(node, "type")) : value;
  readPattern(field(node, "pattern"), node.type === "for_expression" ? wrapped("element", type) : type, reader);
  reader.readChildren(node, "pattern", "type", "value");
};

/** A macro's arguments are not parsed. Calls and paths in them are plain enough, and so is a name in capitals. */
const tokens: Rule = (node, reader) => {
  let previous: { end: number; term?: Term } = { end: node.start };
  for (const [index, token] of node.children.entries()) {
    const gap = reader.text({ ...node, start: previous.end, end: token.start }).trim();
    const after = reader.text({ ...node, start: token.end, end: (node.children[index + 1]?.start ?? token.end) + 1 });
    const [word, isCalled] = [reader.text(token), after.startsWith("(")];
    let term: Term | undefined;
    if (token.type === "token_tree")
      term = reader.read(token) ?? (gap === "" ? wrapped("result", previous.term) : undefined);
    else if (token.type === "self") term = reader.lookUp(word);
    else if (token.type !== "identifier" || /^\s*(:[^:]|=[^=>]|!)/.test(after)) term = undefined;
    else if (gap.endsWith("::")) term = reader.mention(token, pathTo(gap === "::" ? previous.term : undefined, word));
    else if (/(?<!\.)\.$/.test(gap))
      term = reader.mentionMember(gap === "." ? previous.term : undefined, token, isCalled ? `${word}()` : word);
    else term = isCalled || /^[A-Z]/.test(word) ? reader.mentionName(token) : reader.lookUp(word);
    previous = { end: token.end, term };
  }
};

const rules = rulesOf({
  source_file(node, reader) {
    for (const word of ["self", "super", "crate"]) reader.declare(word, { alias: moduleAt(word), isPrivate: true });
    reader.readChildren(node);
  },
  "identifier type_identifier": (node, reader) => (reader.text(node) === "Self" ? keyword : name)(node, reader),
  "self super crate": keyword,
  "attribute_item inner_attribute_item lifetime label extern_crate_declaration": skip,
  use_declaration: (node, reader) => readUse(field(node, "argument"), undefined, reader),
  mod_item(node, reader) {
    const given = field(node, "name");
    if (!field(node, "body")) return void reader.declare(given, { alias: moduleAt(`./${reader.text(given)}`) });
    const outer = reader.lookUp("self");
    const module = declared(reader.declare(reader.text(given), { kind: "type" }));
    reader.inScope({ owner: module, bare: "within" }, () => {
      reader.declare("self", { type: module });
      reader.declare("super", { alias: outer });
      reader.readChildren(field(node, "body"));
    });
  },
  "block if_expression while_expression": block,
  "let_declaration let_condition": binding,
  for_expression: (node, reader) => reader.inScope({}, () => binding(node, reader)),
  match_expression(node, reader) {
    const type = reader.read(field(node, "value"));
    for (const arm of field(node, "body")?.children ?? []) {
      reader.inScope({}, () => {
        readPattern(field(arm, "pattern"), type, reader);
        reader.read(field(arm, "value"));
      });
    }
  },
  closure_expression: readFunction,
  "function_item function_signature_item": (node, reader) => {
    reader.declare(field(node, "name"), { kind: "function", type: readFunction(node, reader) });
  },
  macro_definition(node, reader) {
    reader.declare(field(node, "name"), { kind: "function", key: `${reader.text(field(node, "name"))}!` });
  },
  macro_invocation(node, reader) {
    const macro = field(node, "macro");
    reader.mentionName(macro, `${reader.text(macro)}!`);
    reader.readChildren(node, "macro");
  },
  token_tree: tokens,
  "struct_item enum_item union_item trait_item enum_variant": (node, reader) => {
    const type = reader.declare(field(node, "name"), { kind: node.type === "enum_variant" ? "constant" : "type" });
    if (node.type === "enum_variant") type.type = reader.owner;
    reader.inScope({ owner: declared(type) }, () => {
      reader.readChildren(node, "name", "body");
      readTypeBody(node, declared(type), reader);
    });
  },
  impl_item(node, reader) {
    // Its members go to the type, or to nothing where that is not ours.
    const members = reader.declare("", { kind: "type" });
    reader.inScope({ owner: declared(members) }, () => {
      reader.readChildren(node, "type", "body");
      members.type = reader.read(field(node, "type"));
      readTypeBody(node, members.type, reader);
    });
  },
  "type_parameter const_parameter": (node, reader) => {
    reader.declare(reader.text(field(node, "name")));
    reader.readChildren(node, "name");
  },
  "type_item associated_type": item("type"),
  "const_item static_item": item("constant"),
  field_declaration: item("field"),
  type_binding: (node, reader) => reader.readChildren(node, "name"),
  "scoped_identifier scoped_type_identifier": (node, reader) => {
    const key = field(node, "name");
    return reader.mention(key, pathTo(reader.read(field(node, "path")), reader.text(key)));
  },
  field_expression: (node, reader) => {
    const key = field(node, "field");
    return reader.mentionMember(
      reader.read(field(node, "value")),
      key,
      node.field === "function" ? called(key, reader) : undefined,
    );
  },
  call_expression(node, reader) {
    const callee = reader.read(field(node, "function"));
    reader.read(field(node, "arguments"));
    const keepsType = callee?.is === "member" && /^(clone|unwrap|expect|as_ref|as_mut)\(\)$/.test(callee.key);
    return keepsType ? callee.of : wrapped("result", callee);
  },
  struct_expression(node, reader) {
    const type = reader.read(field(node, "name"));
    for (const entry of field(node, "body")?.children ?? []) {
      reader.mentionMember(type, field(entry, "field"));
      reader.readChildren(entry, "field");
    }
    return type;
  },
  generic_type: generic(generics, "type_arguments"),
  "reference_type pointer_type": from("type"),
  "dynamic_type abstract_type": from("trait"),
  array_type: from("element", "list"),
  reference_expression: from("value"),
  index_expression: (node, reader) => wrapped("entry", reader.readEach(node.children)[0]),
  "try_expression await_expression parenthesized_expression generic_function generic_type_with_turbofish": first,
});

const isRoot = /(^|\/)(main|lib|mod)\.rs$/;

export const rust: NameRules = {
  rules,
  collections: {
    item: "first() get() get_mut() last() pop()",
    items: "iter() iter_mut() into_iter() values() values_mut()",
  },
  findModule(specifier, importer, files) {
    const folder = isRoot.test(importer) ? posix.dirname(importer) : importer.replace(/\.rs$/, "");
    const filesOf = (stem: string, ...roots: string[]) =>
      [`${stem}.rs`, ...roots.map((root) => posix.join(stem, `${root}.rs`))].flatMap(files.at).slice(0, 1);
    if (specifier === "self") return files.at(importer);
    if (specifier === "super") return filesOf(posix.dirname(folder), "mod", "lib", "main");
    if (specifier !== "crate") {
      // A crate's root may have any name, and then its modules stand beside it.
      return [folder, posix.dirname(importer)].flatMap((at) => filesOf(posix.join(at, specifier), "mod")).slice(0, 1);
    }
    if (/(^|\/)(main|lib)\.rs$/.test(importer)) return files.at(importer);
    const segments = importer.split("/");
    const above = segments.map((_, at) => segments.slice(0, -1 - at).join("/"));
    const roots = above.flatMap((at) => ["lib.rs", "main.rs"].flatMap((root) => files.at(posix.join(at, root))));
    return roots.length > 0 ? roots.slice(0, 1) : files.at(importer);
  },
};
