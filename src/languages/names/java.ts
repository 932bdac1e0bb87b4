// The names of Java.
import { child, field, fields, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import {
  block,
  called,
  constantOrField,
  first,
  from,
  generic,
  keyword,
  member,
  type NameRules,
  name,
  rulesOf,
  skip,
} from "./rules.ts";
import { type Declaration, declared, memberOf, moduleAt, type Term, wrapped } from "./term.ts";

const generics = {
  list: "List ArrayList LinkedList Set HashSet TreeSet Collection Iterable Deque ArrayDeque Queue Optional",
  map: "Map HashMap TreeMap LinkedHashMap",
  same: "",
};

/** The names of a path, such as `a.b.C`. */
const partsOf = (path: SyntaxNode | undefined): SyntaxNode[] =>
  path?.type === "scoped_identifier" ? path.children.flatMap(partsOf) : path ? [path] : [];

/** By convention a package's name is in lower case, so the first in capitals is a type. */
function readPath(parts: readonly SyntaxNode[], reader: Reader): Term | undefined {
  const types = parts.findIndex((part) => /^[A-Z]/.test(reader.text(part)));
  const packageName = parts.slice(0, types < 0 ? undefined : types).map((part) => reader.text(part));
  const rest = types < 0 ? [] : parts.slice(types);
  return rest.reduce((of: Term | undefined, part) => reader.mentionMember(of, part), moduleAt(packageName.join(".")));
}

function readBody(node: SyntaxNode, type: Declaration, reader: Reader): void {
  reader.declare("this", { type: declared(type) });
  reader.declare("super", { type: wrapped("base", declared(type)) });
  reader.readChildren(field(node, "body") ?? child(node, "class_body"));
}

const typeDeclaration: Rule = (node, reader) => {
  const lists = node.children.filter(({ type }) => /^(superclass|super_interfaces|extends_interfaces)$/.test(type));
  // Outside its scope, or looking for a base would mean looking in the bases.
  const bases = lists.flatMap((list) => reader.readEach((child(list, "type_list") ?? list).children));
  reader.read(child(node, "modifiers"));
  return reader.declareType(field(node, "name"), "within", (type) => {
    type.bases = bases;
    reader.read(field(node, "type_parameters"));
    for (const component of field(node, "parameters")?.children ?? []) {
      const [given, its] = [field(component, "name"), reader.read(field(component, "type"))];
      const alias = declared(reader.declare(given, { kind: "field", type: its }));
      reader.declare(undefined, { key: called(given, reader), alias, type: wrapped("function", its) });
    }
    readBody(node, type, reader);
  });
};

const variables: Rule = (node, reader) => {
  const written = reader.read(field(node, "type"));
  const isInferred = reader.text(field(node, "type")) === "var";
  reader.read(child(node, "modifiers"));
  const declarators = fields(node, "declarator");
  for (const declarator of declarators.length > 0 ? declarators : [node]) {
    const value = reader.read(field(declarator, "value"));
    const inferred = node.type === "enhanced_for_statement" ? wrapped("element", value) : value;
    const given = field(declarator, "name");
    reader.declare(given, {
      kind: reader.owner && constantOrField(given, reader),
      type: isInferred ? inferred : written,
    });
  }
  reader.read(field(node, "body"));
};

const declaresLast: Rule = (node, reader) => {
  const [type] = reader.readEach(node.children.slice(0, -1)).slice(-1);
  const given = node.children.at(-1);
  reader.declare(field(given, "name") ?? given, {
    type: node.type === "spread_parameter" ? wrapped("list", type) : type,
  });
};

const rules = rulesOf({
  program(node, reader) {
    const own = reader.text(child(node, "package_declaration")?.children.at(-1));
    reader.outline.namespaces.push(own);
    reader.open(moduleAt(own));
    reader.readChildren(node);
  },
  import_declaration(node, reader) {
    const parts = partsOf(node.children[0]);
    const alias = readPath(parts, reader);
    if (child(node, "asterisk")) return reader.open(alias);
    reader.declare(parts.at(-1), { alias, isPrivate: true });
    const key = called(parts.at(-1), reader);
    if (alias?.is === "member") reader.declare(key, { alias: memberOf(alias.of, key), isPrivate: true });
  },
  "package_declaration module_declaration break_statement continue_statement scoped_identifier": skip,
  labeled_statement: (node, reader) => void reader.readEach(node.children.slice(1)),
  element_value_pair: from("value"),
  "identifier type_identifier": name,
  "this super": keyword,
  // A bare name may be a constant of whichever enum is switched on.
  switch_label: (node, reader) => void reader.readEach(node.children.filter(({ type }) => type !== "identifier")),
  "block for_statement catch_clause try_with_resources_statement switch_block static_initializer": block,
  "class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration":
    typeDeclaration,
  type_parameter(node, reader) {
    reader.declare(reader.text(child(node, "type_identifier")));
    reader.read(child(node, "type_bound"));
  },
  enum_constant(node, reader) {
    reader.declare(field(node, "name"), { kind: "constant", type: reader.owner });
    reader.inScope({}, () => reader.readChildren(node, "name"));
  },
  "method_declaration annotation_type_element_declaration": (node, reader) => {
    const given = field(node, "name");
    const type = reader.inScope({}, () => {
      reader.readChildren(node, "name", "type");
      return wrapped("function", reader.read(field(node, "type")));
    });
    reader.declare(given, { kind: "method", key: called(given, reader), type });
  },
  "constructor_declaration compact_constructor_declaration": (node, reader) =>
    reader.inScope({}, () => reader.readChildren(node, "name")),
  "field_declaration constant_declaration local_variable_declaration formal_parameter": variables,
  resource: (node, reader) => (field(node, "name") ? variables(node, reader) : reader.readChildren(node)),
  enhanced_for_statement: (node, reader) => reader.inScope({}, () => variables(node, reader)),
  "spread_parameter catch_formal_parameter type_pattern record_pattern_component": declaresLast,
  instanceof_expression: (node, reader) =>
    field(node, "name") ? declaresLast(node, reader) : reader.readChildren(node),
  lambda_expression: (node, reader) =>
    reader.inScope({}, () => {
      const list = field(node, "parameters");
      if (list?.type === "formal_parameters") reader.read(list);
      else for (const each of list?.type === "identifier" ? [list] : (list?.children ?? [])) reader.declare(each);
      reader.read(field(node, "body"));
    }),
  object_creation_expression(node, reader) {
    const base = reader.read(field(node, "type"));
    reader.read(field(node, "arguments"));
    if (!child(node, "class_body")) return base;
    return reader.inScope({}, () =>
      reader.declareType(undefined, "within", (type) => {
        type.bases = [base];
        readBody(node, type, reader);
      }),
    );
  },
  method_invocation(node, reader) {
    const [object, given] = [field(node, "object"), field(node, "name")];
    const key = called(given, reader);
    reader.readChildren(node, "object", "name");
    return wrapped(
      "result",
      object ? reader.mentionMember(reader.read(object), given, key) : reader.mentionName(given, key),
    );
  },
  method_reference(node, reader) {
    const given = node.children.slice(1).at(-1);
    reader.mentionMember(reader.read(node.children[0]), given, called(given, reader));
  },
  field_access: member("object", "field"),
  scoped_type_identifier: (node, reader) => reader.mentionMember(reader.read(node.children[0]), node.children.at(-1)),
  generic_type: generic(generics, "type_arguments"),
  array_type: from("element", "list"),
  array_access: from("array", "entry"),
  cast_expression: from("type"),
  parenthesized_expression: first,
});

export const java: NameRules = {
  rules,
  collections: { item: "get() getFirst() getLast() orElseThrow() peek() poll() pop()", items: "values()" },
};
