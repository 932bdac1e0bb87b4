// The names of C++. Every file sees all the others, and a namespace's names count as global.
import { child, field, fields, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { block, first, from, generic, keyword, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { declared, moduleAt, type Term, wrapped } from "./term.ts";

const generics = {
  list: "vector array deque list set span unordered_set",
  map: "map unordered_map",
  same: "optional shared_ptr unique_ptr",
};

interface Declarator {
  readonly name?: SyntaxNode;
  readonly type?: Term;
  /** Present if it declares a function. */
  readonly parameters?: SyntaxNode;
}

/** Reads the expressions in a declarator, but not its parameters. */
function unwrap(node: SyntaxNode | undefined, type: Term | undefined, reader: Reader): Declarator {
  if (!node?.type.endsWith("declarator") || node.type === "structured_binding_declarator") return { name: node, type };
  const inner =
    field(node, "declarator") ??
    (/^(reference|parenthesized|variadic)/.test(node.type) ? node.children.at(-1) : undefined);
  const value = reader.read(field(node, "value") ?? field(node, "size"));
  const own =
    node.type === "array_declarator" ? wrapped("list", type) : node.type === "init_declarator" ? (type ?? value) : type;
  const isPointer = inner?.type === "parenthesized_declarator";
  if (isPointer) reader.inScope({}, () => reader.read(field(node, "parameters")));
  const found = unwrap(inner, own, reader);
  return isPointer || found.parameters ? found : { ...found, parameters: field(node, "parameters") };
}

const declaration: Rule = (node, reader) => {
  const written = reader.read(field(node, "type"));
  const isConstant = node.children.some((part) => part.type === "type_qualifier" && /^const/.test(reader.text(part)));
  reader.read(field(node, "default_value"));
  for (const declarator of fields(node, "declarator")) {
    const { name: given, type, parameters } = unwrap(declarator, written, reader);
    if (parameters) reader.inScope({}, () => reader.read(parameters));
    if (given?.type === "structured_binding_declarator") for (const each of given.children) reader.declare(each);
    else if (!/^(field_|type_)?identifier$/.test(given?.type ?? "")) reader.read(given);
    else if (node.type === "type_definition") declareAlias(given, field(node, "type"), type, reader);
    else if (!parameters || reader.isLocal) {
      reader.declare(given, { kind: reader.owner ? "field" : isConstant ? "constant" : undefined, type });
    } else if (!reader.owner) reader.read(given);
    else if (field(node, "type")) {
      // The definition, if there is one elsewhere, is the better place to lead to.
      reader.declare(given, { kind: "method", isAssignment: true, type: wrapped("function", type) });
    }
  }
};

/** `typedef struct point { … } point` declares one thing. */
function declareAlias(
  given: SyntaxNode | undefined,
  written: SyntaxNode | undefined,
  type: Term | undefined,
  reader: Reader,
): void {
  if (reader.text(field(written, "name")) === reader.text(given)) reader.read(given);
  else reader.declare(given, { kind: "type", type });
}

const functionDefinition: Rule = (node, reader) => {
  const { name: path, type, parameters } = unwrap(field(node, "declarator"), reader.read(field(node, "type")), reader);
  let given = path;
  let scope: Term | undefined;
  for (; given?.type === "qualified_identifier"; given = field(given, "name")) {
    scope = given === path ? reader.read(field(given, "scope")) : readMember(scope, field(given, "scope"), reader);
  }
  const owner = scope ?? reader.owner;
  // A constructor has no type, and its name means the class.
  if (field(node, "type") && given?.type.endsWith("identifier")) {
    reader.declare(given, {
      kind: owner ? "method" : "function",
      type: wrapped("function", type),
      ...(scope && { owner }),
    });
  }
  reader.inScope({}, () => {
    reader.open(scope);
    reader.declare("this", { type: owner });
    reader.read(parameters);
    for (const { children } of child(node, "field_initializer_list")?.children ?? []) {
      reader.mentionMember(owner, children[0]);
      reader.readEach(children.slice(1));
    }
    reader.read(field(node, "body"));
  });
};

function readMember(of: Term | undefined, node: SyntaxNode | undefined, reader: Reader): Term | undefined {
  if (node?.type === "qualified_identifier")
    return readMember(readMember(of, field(node, "scope"), reader), field(node, "name"), reader);
  if (!node?.type.startsWith("template_")) return reader.mentionMember(of, node);
  reader.read(field(node, "arguments"));
  return reader.mentionMember(of, field(node, "name"));
}

const template = generic(generics, "template_argument_list");

const rules = rulesOf({
  translation_unit(node, reader) {
    reader.open(moduleAt(""));
    reader.readChildren(node);
  },
  namespace_definition(node, reader) {
    for (const part of reader.text(field(node, "name")).split("::")) reader.declare(part, { alias: moduleAt("") });
    reader.readChildren(field(node, "body"));
  },
  "identifier type_identifier namespace_identifier": name,
  this: keyword,
  "preproc_include preproc_call attribute_declaration friend_declaration": skip,
  "preproc_def preproc_function_def": (node, reader) => void reader.declare(field(node, "name"), { kind: "constant" }),
  "compound_statement for_statement if_statement while_statement switch_statement catch_clause lambda_expression":
    block,
  "declaration field_declaration parameter_declaration optional_parameter_declaration variadic_parameter_declaration type_definition":
    declaration,
  function_definition: functionDefinition,
  template_parameter_list(node, reader) {
    for (const parameter of node.children) {
      const given = field(parameter, "declarator") ?? field(parameter, "name") ?? parameter.children.at(-1);
      reader.declare(reader.text(given), { isPrivate: true });
    }
  },
  for_range_loop: (node, reader) =>
    reader.inScope({}, () => {
      const item = wrapped("element", reader.read(field(node, "right")));
      const { name: given, type } = unwrap(field(node, "declarator"), reader.read(field(node, "type")) ?? item, reader);
      if (given?.type === "identifier") reader.declare(given, { type });
      else for (const each of given?.children ?? []) reader.declare(each);
      reader.read(field(node, "body"));
    }),
  alias_declaration(node, reader) {
    reader.declare(field(node, "name"), { kind: "type", type: reader.read(field(node, "type")) });
  },
  "class_specifier struct_specifier union_specifier": (node, reader) => {
    const given = field(node, "name");
    if (!field(node, "body")) return reader.read(given);
    const bases = reader.readEach(child(node, "base_class_clause")?.children).filter((base) => base);
    return reader.declareType(given?.type === "type_identifier" ? given : undefined, "within", (type) => {
      type.bases = bases;
      reader.readChildren(field(node, "body"));
    });
  },
  enum_specifier(node, reader) {
    if (!field(node, "body")) return reader.read(field(node, "name"));
    const owner = declared(reader.declare(field(node, "name"), { kind: "type" }));
    const isScoped = /^enum\s+(class|struct)\b/.test(reader.text(node));
    for (const entry of field(node, "body")?.children ?? []) {
      const constant = reader.declare(field(entry, "name"), { kind: "constant", ...(isScoped && { owner }) });
      if (!isScoped) reader.declare(undefined, { key: constant.key, owner, alias: declared(constant) });
      reader.read(field(entry, "value"));
    }
    return owner;
  },
  qualified_identifier(node, reader) {
    const [scope, rest] = [field(node, "scope"), field(node, "name")];
    // Only for what a container holds: the library's own names are not ours.
    if (reader.text(scope) === "std" && rest?.type === "template_type") {
      return template(
        { ...rest, children: rest.children.map((part) => (part.field === "name" ? { ...part, type: "" } : part)) },
        reader,
      );
    }
    return readMember(scope ? reader.read(scope) : moduleAt(""), rest, reader);
  },
  field_expression: (node, reader) => readMember(reader.read(field(node, "argument")), field(node, "field"), reader),
  call_expression: from("function", "result"),
  subscript_expression: from("argument", "entry"),
  pointer_expression: from("argument"),
  "new_expression cast_expression compound_literal_expression type_descriptor": from("type"),
  "parenthesized_expression template_function": first,
  template_type: template,
});

export const cpp: NameRules = {
  rules,
  collections: { item: "at back front top", items: "" },
  includesScannedCode: true,
};
