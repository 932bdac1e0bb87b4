// The names of Go.
import { posix } from "node:path";
import { child, field, fields, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { block, first, from, member, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { type DeclarationKind, moduleAt, type Term, wrapped } from "./term.ts";

/** The standard library's packages that hold others, such as `net/http`. */
const standard =
  /^(archive|compress|container|crypto|database|debug|encoding|go|hash|html|image|index|io|log|math|mime|net|os|path|regexp|runtime|sync|testing|text|time|unicode)\//;

/** Gives the type of the first. */
function readParameters(list: SyntaxNode | undefined, reader: Reader): Term | undefined {
  if (!list?.type.endsWith("parameter_list")) return reader.read(list);
  return list.children.map((parameter) => {
    const written = reader.read(field(parameter, "type"));
    const type = parameter.type.startsWith("variadic") ? wrapped("list", written) : written;
    for (const each of fields(parameter, "name")) reader.declare(each, { type });
    return type;
  })[0];
}

/** A call stands for the first of its results. */
function readFunction(node: SyntaxNode, reader: Reader): { owner?: Term; type?: Term } {
  return reader.inScope({}, () => {
    const [owner, , , result] = ["receiver", "type_parameters", "parameters", "result"].map((part) =>
      readParameters(field(node, part), reader),
    );
    reader.read(field(node, "body"));
    return { owner, type: wrapped("function", result) };
  });
}

const specification =
  (kind?: DeclarationKind): Rule =>
  (node, reader) => {
    const written = reader.read(field(node, "type"));
    const values = reader.readEach(field(node, "value")?.children);
    for (const [index, each] of fields(node, "name")
      .filter(({ type }) => type === "identifier")
      .entries()) {
      reader.declare(each, { kind, type: field(node, "type") ? written : values[index] });
    }
  };

/** `types` gives what each name on the left gets. */
const shortDeclaration =
  (types: (right: SyntaxNode | undefined, reader: Reader) => (Term | undefined)[]): Rule =>
  (node, reader) => {
    const values = types(field(node, "right"), reader);
    const left = field(node, "left");
    const declares = left && /^\s*:=/.test(reader.text({ ...node, start: left.end }));
    if (!declares) reader.read(left);
    else for (const [index, each] of left.children.entries()) reader.declare(each, { type: values[index] });
  };

const typeSpecification: Rule = (node, reader) =>
  reader.declareType(field(node, "name"), undefined, (type) => {
    for (const parameter of field(node, "type_parameters")?.children ?? []) {
      for (const each of fields(parameter, "name")) reader.declare(reader.text(each));
      reader.read(field(parameter, "type"));
    }
    const body = field(node, "type");
    if (node.type === "type_alias") type.type = reader.read(body);
    else if (body?.type === "struct_type" || body?.type === "interface_type") type.bases = readMembers(body, reader);
    else reader.read(body);
  });

/** Gives the types that are embedded. */
function readMembers(body: SyntaxNode, reader: Reader): (Term | undefined)[] {
  return (child(body, "field_declaration_list") ?? body).children.flatMap((entry) => {
    const names = fields(entry, "name");
    const isMethod = entry.type === "method_elem";
    const type = isMethod ? readFunction(entry, reader).type : reader.read(field(entry, "type") ?? entry);
    for (const each of names) reader.declare(each, { kind: isMethod ? "method" : "field", type });
    return names.length === 0 ? [type] : [];
  });
}

/** A key is a field unless the literal is plainly a map or list, where it is an expression. */
const literal: Rule = (node, reader, expected) => {
  const isCollection = expected?.is === "map" || expected?.is === "list";
  for (const entry of node.children) {
    const [key, value] = entry.type === "keyed_element" ? entry.children.map((part) => part.children[0]) : [];
    const isField = key?.type === "identifier" && !isCollection;
    if (!isField) reader.read(key);
    const type = isField ? reader.mentionMember(expected, key) : wrapped("entry", expected);
    reader.read(value ?? entry.children[0], type);
  }
};

const rules = rulesOf({
  source_file(node, reader) {
    reader.open(moduleAt("."));
    reader.readChildren(node);
  },
  import_spec(node, reader) {
    const path = reader.text(field(node, "path")).slice(1, -1);
    const given = reader.text(field(node, "name")) || posix.basename(path);
    if (given === ".") reader.open(moduleAt(path));
    else reader.declare(given, { alias: moduleAt(path), isPrivate: true });
  },
  package_clause: skip,
  "identifier type_identifier package_identifier": name,
  "block if_statement for_statement expression_switch_statement expression_case type_case default_case communication_case":
    block,
  "pointer_type parenthesized_type parenthesized_expression type_elem generic_type": first,
  "slice_type array_type implicit_length_array_type": from("element", "list"),
  map_type: from("value", "map"),
  qualified_type: member("package", "name"),
  selector_expression: member("operand", "field"),
  index_expression: from("operand", "entry"),
  slice_expression: from("operand"),
  unary_expression: (node, reader) => {
    const operand = reader.read(field(node, "operand"));
    return /[&*]/.test(field(node, "operator")?.type ?? "") ? operand : undefined;
  },
  type_assertion_expression: from("type"),
  call_expression(node, reader) {
    const callee = reader.read(field(node, "function"));
    const [given] = reader.readEach(field(node, "arguments")?.children);
    reader.read(field(node, "type_arguments"));
    return callee?.is === "name" && /^(append|make|new)$/.test(callee.key) ? given : wrapped("result", callee);
  },
  composite_literal(node, reader) {
    const type = reader.read(field(node, "type"));
    reader.read(field(node, "body"), type);
    return type;
  },
  literal_value: literal,
  "struct_type interface_type": (node, reader) =>
    reader.declareType(undefined, undefined, (type) => {
      type.bases = readMembers(node, reader);
    }),
  "type_spec type_alias": typeSpecification,
  const_spec: specification("constant"),
  var_spec: specification(),
  short_var_declaration: shortDeclaration((right, reader) => reader.readEach(right?.children)),
  receive_statement: shortDeclaration((right, reader) => [reader.read(right)]),
  range_clause: shortDeclaration((right, reader) => [undefined, wrapped("entry", reader.read(right))]),
  type_switch_statement: (node, reader) =>
    reader.inScope({}, () => {
      for (const each of field(node, "alias")?.children ?? []) reader.declare(each);
      reader.readChildren(node, "alias");
    }),
  "func_literal function_type": (node, reader) => readFunction(node, reader).type,
  function_declaration(node, reader) {
    reader.declare(field(node, "name"), { kind: "function", type: readFunction(node, reader).type });
  },
  method_declaration(node, reader) {
    const details = readFunction(node, reader);
    if (details.owner) reader.declare(field(node, "name"), { kind: "method", ...details });
  },
});

export const go: NameRules = {
  rules,
  findModule(specifier, importer, files) {
    if (specifier === ".") return files.inFolder(posix.dirname(importer));
    if (standard.test(specifier)) return [];
    // The module's own name comes first, and has at least one segment.
    const segments = specifier.split("/");
    const folders = segments.slice(1).map((_, at) => files.inFolder(segments.slice(at + 1).join("/")));
    return folders.find((found) => found.length > 0) ?? [];
  },
};
