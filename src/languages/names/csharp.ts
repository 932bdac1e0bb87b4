// The names of C#.
import { child, field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { block, except, first, from, generic, keyword, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { declared, memberOf, moduleAt, type Term, wrapped } from "./term.ts";

const generics = {
  list: "List IList IReadOnlyList IEnumerable ICollection IReadOnlyCollection HashSet Queue Stack Span ReadOnlySpan",
  map: "Dictionary IDictionary IReadOnlyDictionary",
  same: "Task ValueTask",
};

/** Its key keeps a type apart from the property that often has its name, as in `Colour Colour { get; }`. */
const typeKey = (text: string): string => `<${text}>`;

function readType(node: SyntaxNode | undefined, reader: Reader): Term | undefined {
  if (node?.type === "identifier") return reader.mentionName(node, typeKey(reader.text(node)));
  if (node?.type === "nullable_type" || node?.type === "ref_type") return readType(field(node, "type"), reader);
  if (node?.type === "array_type") return wrapped("list", readType(field(node, "type"), reader));
  return reader.read(node);
}

function readMember(of: Term | undefined, node: SyntaxNode | undefined, reader: Reader): Term | undefined {
  reader.read(child(node, "type_argument_list"));
  return reader.mentionMember(of, node?.type === "generic_name" ? node.children[0] : node);
}

function readParameters(list: SyntaxNode | undefined, reader: Reader, kind?: "field"): void {
  // A `params` array stands in the list itself.
  for (const parameter of [...(list?.children.filter(({ type }) => type === "parameter") ?? []), list]) {
    const [given, written] = [field(parameter, "name"), field(parameter, "type")];
    if (given) reader.declare(given, { kind, type: readType(written, reader) });
    if (parameter !== list) reader.readChildren(parameter, "name", "type");
  }
}

const typeDeclaration: Rule = (node, reader) => {
  const given = field(node, "name");
  const bases = child(node, "base_list")?.children.map((base) => readType(base, reader));
  const type = reader.declare(given, { kind: "type" });
  reader.declare(undefined, { key: typeKey(type.name), alias: declared(type) });
  const isPartial = node.children.some((part) => part.type === "modifier" && reader.text(part) === "partial");
  const allParts = isPartial ? memberOf(moduleAt(reader.outline.namespaces.at(-1) ?? ""), type.name) : undefined;
  type.bases = [...(bases ?? [undefined]), allParts];
  reader.inScope({ owner: declared(type), bare: "within" }, () => {
    reader.declare("this", { type: declared(type) });
    reader.declare("base", { type: wrapped("base", declared(type)) });
    reader.read(child(node, "type_parameter_list"));
    readParameters(child(node, "parameter_list"), reader, node.type === "record_declaration" ? "field" : undefined);
    reader.readChildren(field(node, "body"));
  });
};

const method: Rule = (node, reader) => {
  const kind = reader.owner ? "method" : "function";
  const result = reader.inScope({}, () => {
    reader.readChildren(node, "name", "returns", "type");
    return readType(field(node, "returns") ?? field(node, "type"), reader);
  });
  reader.declare(field(node, "name"), { kind, type: wrapped("function", result) });
};

function readVariables(node: SyntaxNode | undefined, reader: Reader, kind?: "constant" | "field"): void {
  const written = readType(field(node, "type"), reader);
  for (const declarator of node?.children.filter(({ type }) => type === "variable_declarator") ?? []) {
    const value = reader
      .readEach(
        declarator.children.filter((part) => part.field !== "name"),
        written,
      )
      .at(-1);
    reader.declare(field(declarator, "name"), {
      kind,
      type: field(node, "type")?.type === "implicit_type" ? value : written,
    });
  }
}

/** Declares each of its names. */
const pattern: Rule = (node, reader) => {
  const type = readType(field(node, "type"), reader);
  for (const part of node.children) if (part.field === "name") reader.declare(part, { type });
  reader.readChildren(node, "name", "type");
};

const creation: Rule = (node, reader, expected) => {
  const type = field(node, "type") ? readType(field(node, "type"), reader) : expected;
  reader.read(child(node, "argument_list"));
  for (const entry of child(node, "initializer_expression")?.children ?? []) {
    const key = entry.type === "assignment_expression" ? field(entry, "left") : undefined;
    if (key?.type !== "identifier") reader.read(entry);
    else reader.read(field(entry, "right"), reader.mentionMember(type, key));
  }
  return type;
};

const namespace: Rule = (node, reader) => {
  const parts = reader.text(field(node, "name")).split(".");
  reader.outline.namespaces.push(parts.join("."));
  for (let length = parts.length; length > 0; length--) reader.open(moduleAt(parts.slice(0, length).join(".")));
  reader.readChildren(field(node, "body"));
};

const withoutLabel: Rule = (node, reader) => void reader.readEach(node.children.slice(-1));
const scoped: Rule = (node, reader) => reader.inScope({}, () => reader.readChildren(node, "name"));

const rules = rulesOf({
  compilation_unit(node, reader) {
    reader.readChildren(node);
    reader.open(moduleAt(""));
  },
  "namespace_declaration file_scoped_namespace_declaration": namespace,
  using_directive(node, reader) {
    const alias = reader.text(field(node, "name"));
    if (!alias) reader.open(moduleAt(reader.text(node.children.at(-1))));
    else for (const key of [alias, typeKey(alias)]) reader.declare(key, { isPrivate: true });
  },
  identifier: (node, reader) => (node.field === "type" ? readType(node, reader) : name(node, reader)),
  "goto_statement anonymous_object_creation_expression query_expression with_initializer attribute_argument_list": skip,
  "subpattern labeled_statement": withoutLabel,
  "argument tuple_element": except("name"),
  "block for_statement using_statement catch_clause switch_section switch_expression_arm global_statement": block,
  "class_declaration struct_declaration interface_declaration enum_declaration record_declaration delegate_declaration":
    typeDeclaration,
  type_parameter(node, reader) {
    const given = reader.text(field(node, "name"));
    for (const key of [given, typeKey(given)]) reader.declare(key);
  },
  enum_member_declaration(node, reader) {
    reader.declare(field(node, "name"), { kind: "constant" });
    reader.read(field(node, "value"));
  },
  "method_declaration local_function_statement": method,
  "constructor_declaration destructor_declaration operator_declaration conversion_operator_declaration indexer_declaration lambda_expression anonymous_method_expression":
    scoped,
  "parameter_list bracketed_parameter_list": (node, reader) => readParameters(node, reader),
  implicit_parameter: (node, reader) => void reader.declare(node),
  "property_declaration event_declaration": (node, reader) => {
    reader.declare(field(node, "name"), { kind: "field", type: readType(field(node, "type"), reader) });
    reader.inScope({}, () => {
      reader.declare("value");
      reader.readChildren(node, "name", "type");
    });
  },
  "field_declaration event_field_declaration": (node, reader) => {
    const isConstant = node.children.some((part) => part.type === "modifier" && reader.text(part) === "const");
    readVariables(child(node, "variable_declaration"), reader, isConstant ? "constant" : "field");
  },
  variable_declaration: (node, reader) => readVariables(node, reader),
  "declaration_expression declaration_pattern recursive_pattern var_pattern tuple_pattern catch_declaration parenthesized_variable_designation":
    pattern,
  foreach_statement: (node, reader) =>
    reader.inScope({}, () => {
      const item = wrapped("element", reader.read(field(node, "right")));
      const left = field(node, "left");
      const type = field(node, "type")?.type === "implicit_type" ? item : readType(field(node, "type"), reader);
      if (left?.type === "identifier") reader.declare(left, { type });
      else reader.read(left);
      reader.read(field(node, "body"));
    }),
  "object_creation_expression implicit_object_creation_expression": creation,
  member_access_expression(node, reader) {
    // `this` and `base` are not named nodes, but they fill the field.
    return readMember(reader.read(field(node, "expression")), field(node, "name"), reader);
  },
  "this base": keyword,
  qualified_name(node, reader) {
    const qualifier = field(node, "qualifier");
    const [type, module] = [reader.read(qualifier), moduleAt(reader.text(qualifier))];
    return readMember(type ? { is: "either", options: [type, module] } : module, field(node, "name"), reader);
  },
  conditional_access_expression(node, reader) {
    const of = reader.read(field(node, "condition"));
    const binding = child(node, "member_binding_expression");
    return binding ? readMember(of, field(binding, "name"), reader) : reader.readChildren(node, "condition");
  },
  invocation_expression: from("function", "result"),
  element_access_expression: from("expression", "entry"),
  generic_name: generic(generics, "type_argument_list"),
  cast_expression: from("type"),
  "parenthesized_expression await_expression": first,
});

export const csharp: NameRules = {
  rules,
  collections: {
    item: "Dequeue Find First FirstOrDefault Last Peek Pop Single",
    items: "OrderBy ToArray ToList Where",
  },
};
