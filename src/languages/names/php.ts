// The names of PHP. Variables keep their `$`, and functions and methods are keyed as they are called.
import { child, field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { called, except, first, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { declared, either, memberOf, moduleAt, type Term, wrapped } from "./term.ts";

const relative = /^(self|static|parent)$/;

/** For a name with its whole namespace, such as `App\Store`. */
function globalName(path: string, suffix = ""): Term | undefined {
  const parts = path.replace(/^\\/, "").split("\\");
  return memberOf(moduleAt(parts.slice(0, -1).join("\\")), `${parts.at(-1)}${suffix}`);
}

const lastName = (node: SyntaxNode | undefined): SyntaxNode | undefined =>
  node?.type === "name" ? node : node?.children.findLast(({ type }) => type === "name");

const use: Rule = (node, reader) => {
  const group = field(node, "body");
  const prefix = group ? `${reader.text(child(node, "namespace_name"))}\\` : "";
  for (const clause of (group ?? node).children.filter(({ type }) => type === "namespace_use_clause")) {
    const path = clause.children.find((part) => !part.field);
    const suffix = reader.text(field(clause, "type") ?? field(node, "type")) === "function" ? "()" : "";
    const alias = reader.mention(lastName(path), globalName(prefix + reader.text(path), suffix));
    reader.declare(reader.text(field(clause, "alias") ?? lastName(path)) + suffix, { alias, isPrivate: true });
  }
};

const typeDeclaration: Rule = (node, reader) =>
  reader.declareType(field(node, "name"), undefined, (type) => {
    const body = field(node, "body")?.children ?? [];
    const lists = [...body, ...node.children].filter((part) =>
      /^(use_declaration|base_clause|class_interface_clause)$/.test(part.type),
    );
    type.bases = lists.flatMap((list) => reader.readEach(list.children.filter((part) => part.type.endsWith("name"))));
    for (const word of ["$this", "self", "static"]) reader.declare(word, { type: declared(type) });
    reader.declare("parent", { type: wrapped("base", declared(type)) });
    reader.readEach(body.filter((part) => !lists.includes(part)));
  });

function readFunction(node: SyntaxNode, reader: Reader): Term | undefined {
  const { owner } = reader;
  return reader.inScope({}, () => {
    for (const parameter of field(node, "parameters")?.children ?? []) {
      const written = reader.read(field(parameter, "type"));
      const type = parameter.type === "variadic_parameter" ? wrapped("list", written) : written;
      const given = field(parameter, "name");
      reader.declare(given, { type });
      reader.read(field(parameter, "default_value"));
      if (parameter.type.includes("promotion")) reader.declare(lastName(given), { kind: "field", owner, type });
    }
    reader.read(field(node, "body"));
    return wrapped("function", reader.read(field(node, "return_type")));
  });
}

const access: Rule = (node, reader) => {
  const of = reader.read(field(node, "object") ?? field(node, "scope"));
  const written = field(node, "name");
  const given = node.type === "scoped_property_access_expression" ? lastName(written) : written;
  reader.read(field(node, "arguments"));
  if (given?.type !== "name") return void reader.read(given);
  if (!node.type.includes("call")) return reader.mentionMember(of, given);
  return wrapped("result", reader.mentionMember(of, given, called(given, reader)));
};

const rules = rulesOf({
  program(node, reader) {
    reader.readChildren(node);
    reader.open(moduleAt(""));
  },
  namespace_definition(node, reader) {
    const own = reader.text(field(node, "name"));
    reader.outline.namespaces.push(own);
    reader.open(moduleAt(own));
    reader.readChildren(field(node, "body"));
  },
  namespace_use_declaration: use,
  "name relative_scope": (node, reader) =>
    relative.test(reader.text(node)) ? reader.lookUp(reader.text(node)) : name(node, reader),
  qualified_name: (node, reader) =>
    reader.text(node).startsWith("\\") ? reader.mention(lastName(node), globalName(reader.text(node))) : undefined,
  variable_name: (node, reader) => reader.lookUp(reader.text(node)),
  "goto_statement named_label_statement declare_directive heredoc_start heredoc_end": skip,
  argument: except("name"),
  "class_declaration interface_declaration trait_declaration enum_declaration": typeDeclaration,
  anonymous_class: (node, reader) => reader.inScope({}, () => typeDeclaration(node, reader)),
  "function_definition method_declaration": (node, reader) => {
    const given = field(node, "name");
    const kind = reader.owner ? "method" : "function";
    reader.declare(given, { kind, key: called(given, reader), type: readFunction(node, reader) });
  },
  "anonymous_function arrow_function": readFunction,
  "const_element enum_case": (node, reader) => {
    reader.declare(child(node, "name"), { kind: "constant" });
    reader.readEach(node.children.slice(1).filter((part) => part.field !== "name"));
  },
  property_declaration(node, reader) {
    const type = reader.read(field(node, "type"));
    for (const element of node.children.filter((part) => part.type === "property_element")) {
      reader.declare(lastName(field(element, "name")), { kind: "field", type });
      reader.read(field(element, "default_value"));
    }
  },
  assignment_expression(node, reader) {
    const [left, type] = [field(node, "left"), reader.read(field(node, "right"))];
    if (left?.type === "variable_name") reader.declare(left, { type });
    else reader.read(left);
    return type;
  },
  foreach_statement(node, reader) {
    const target = node.children[1];
    for (const each of target?.type === "pair" ? target.children : [target]) reader.declare(reader.text(each));
    reader.readChildren(node);
  },
  catch_clause(node, reader) {
    reader.declare(field(node, "name"), { type: reader.read(field(node, "type")) });
    reader.read(field(node, "body"));
  },
  function_call_expression(node, reader) {
    const callee = field(node, "function");
    reader.read(field(node, "arguments"));
    return wrapped(
      "result",
      callee?.type === "name" ? reader.mentionName(callee, called(callee, reader)) : reader.read(callee),
    );
  },
  "member_access_expression nullsafe_member_access_expression member_call_expression nullsafe_member_call_expression scoped_call_expression scoped_property_access_expression":
    access,
  class_constant_access_expression: (node, reader) =>
    reader.mentionMember(reader.read(node.children[0]), node.children[1]),
  "union_type type_list": (node, reader) => either(reader.readEach(node.children)),
  "object_creation_expression named_type optional_type parenthesized_expression": first,
});

export const php: NameRules = { rules };
