// The names of JavaScript and TypeScript.
import { posix } from "node:path";
import { moduleRules, noteCommonExport, requiredModule } from "./javascript-modules.ts";
import { child, field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { block, first, from, keyword, member, type NameRules, name, rulesOf } from "./rules.ts";
import { type DeclarationKind, declared, either, parameterOf, type Term, wrapped } from "./term.ts";
import { typeRules } from "./typescript-types.ts";

type Declare = (name: SyntaxNode, type: Term | undefined) => unknown;

const visitsItems = /^(every|filter|find|findIndex|findLast|flatMap|forEach|map|some|sort|toSorted)$/;
const isFunction = (node: SyntaxNode | undefined): boolean => /function/.test(node?.type ?? "");

function readPattern(node: SyntaxNode | undefined, type: Term | undefined, reader: Reader, declare: Declare): void {
  const inner = (part: SyntaxNode | undefined, its: Term | undefined): void => readPattern(part, its, reader, declare);
  if (node?.type === "identifier") declare(node, type);
  else if (node?.type === "shorthand_property_identifier_pattern") declare(node, reader.mentionMember(type, node));
  else if (node?.type === "pair_pattern") inner(field(node, "value"), readKey(field(node, "key"), type, reader));
  else if (node?.type === "array_pattern") {
    for (const part of node.children) inner(part, part.type === "rest_pattern" ? type : wrapped("element", type));
  } else if (node?.type.endsWith("assignment_pattern")) {
    inner(field(node, "left"), type);
    reader.read(field(node, "right"));
  } else if (node?.type.endsWith("_pattern")) for (const part of node.children) inner(part, type);
}

function readKey(key: SyntaxNode | undefined, of: Term | undefined, reader: Reader): Term | undefined {
  return key?.type === "property_identifier" ? reader.mentionMember(of, key) : void reader.read(key);
}

/** `expected` is the function that its context asks for, which gives the types that it leaves out. */
function readFunction(node: SyntaxNode, reader: Reader, expected?: Term): Term {
  const { owner } = reader;
  return reader.inScope({ isFunction: true }, () => {
    if (node.type !== "arrow_function") reader.declare("this", { type: owner });
    if (/^(function_expression|generator_function)$/.test(node.type)) reader.declare(field(node, "name"));
    reader.read(field(node, "type_parameters"));
    const parameters = field(node, "parameters")?.children ?? [field(node, "parameter")];
    const types = parameters.map((parameter, index) => {
      const pattern = field(parameter, "pattern") ?? parameter;
      const annotation = field(parameter, "type");
      const type = annotation ? reader.read(annotation) : parameterOf(expected, index);
      readPattern(pattern, type, reader, (each, its) => reader.declare(each, { type: its }));
      reader.read(field(parameter, "value"));
      const isProperty = parameter && /^(public|private|protected|readonly)\s/.test(reader.text(parameter));
      if (isProperty && owner) reader.declare(pattern, { kind: "field", owner, type });
      return type;
    });
    const annotation = field(node, "return_type");
    const result = annotation ? reader.read(annotation) : wrapped("result", expected);
    reader.declare("return", { type: result });
    const body = field(node, "body");
    const value = body?.type === "statement_block" ? reader.readChildren(body) : reader.read(body, result);
    return { is: "signature", result: annotation ? result : value, parameters: types };
  });
}

const variables: Rule = (node, reader) => {
  const isConstant = field(node, "kind")?.type === "const";
  for (const declarator of node.children.filter(({ type }) => type === "variable_declarator")) {
    const [pattern, annotation, value] = ["name", "type", "value"].map((part) => field(declarator, part));
    const required = requiredModule(value, reader);
    const annotated = reader.read(annotation);
    const held = required ?? reader.read(value, annotated);
    const kind: DeclarationKind | undefined = isFunction(value) ? "function" : isConstant ? "constant" : undefined;
    readPattern(pattern, annotation ? annotated : held, reader, (each, type) => {
      const details = required ? { alias: type } : { kind, type };
      return node.type === "lexical_declaration" ? reader.declare(each, details) : reader.hoist(each, details);
    });
  }
};

const method: Rule = (node, reader) => {
  const key = field(node, "name");
  const isAccessor = /\b[gs]et\s+$/.test(reader.text({ ...node, end: key?.start ?? node.start }));
  const isNamed = reader.owner && key?.type.endsWith("property_identifier") && reader.text(key) !== "constructor";
  const type = readFunction(node, reader);
  if (!isNamed) return void reader.read(key);
  reader.declare(key, isAccessor ? { kind: "field", type: wrapped("result", type) } : { kind: "method", type });
};

const property: Rule = (node, reader) => {
  const [key, annotation, value] = [
    field(node, "name") ?? field(node, "property"),
    field(node, "type"),
    field(node, "value"),
  ];
  const annotated = reader.read(annotation);
  const held = reader.read(value, annotated);
  if (!key?.type.endsWith("property_identifier")) return void reader.read(key);
  reader.declare(key, { kind: isFunction(value) ? "method" : "field", type: annotation ? annotated : held });
};

const classRule: Rule = (node, reader) =>
  reader.declareType(field(node, "name"), undefined, (type) => {
    reader.read(field(node, "type_parameters"));
    type.bases = reader.readEach(child(node, "class_heritage")?.children);
    reader.declare("this", { type: declared(type) });
    reader.declare("super", { type: wrapped("base", declared(type)) });
    reader.readChildren(field(node, "body"));
  });

/** In plain JavaScript, a field is declared by assigning to it. */
const assignment: Rule = (node, reader) => {
  const left = field(node, "left");
  if (left?.type === "member_expression" && field(left, "object")?.type === "this") {
    const type = reader.read(field(node, "right"));
    reader.declare(field(left, "property"), { kind: "field", owner: reader.lookUp("this"), isAssignment: true, type });
    return type;
  }
  noteCommonExport(node, reader);
  return reader.read(field(node, "right"), reader.read(left));
};

function readArguments(call: SyntaxNode, reader: Reader, callee: Term | undefined, visitor?: Term): void {
  for (const [index, given] of (field(call, "arguments")?.children ?? []).entries()) {
    reader.read(
      given,
      /^(arrow_function|object|array)$/.test(given.type) ? (visitor ?? parameterOf(callee, index)) : undefined,
    );
  }
}

const call: Rule = (node, reader) => {
  const callee = reader.read(field(node, "function"));
  const item = callee?.is === "member" && visitsItems.test(callee.key) ? wrapped("element", callee.of) : undefined;
  reader.read(field(node, "type_arguments"));
  const visitor: Term | undefined = item && { is: "signature", parameters: [item] };
  readArguments(node, reader, callee, visitor);
  return requiredModule(node, reader) ?? wrapped("result", callee);
};

const object: Rule = (node, reader, expected) =>
  reader.inScope({}, () => {
    for (const entry of node.children) {
      const type = readKey(field(entry, "key") ?? field(entry, "name"), expected, reader);
      if (entry.type === "method_definition") readFunction(entry, reader, type);
      else reader.read(field(entry, "value") ?? entry, type);
    }
  });

/** In JSX, a name in lower case is an element of HTML. */
const tag: Rule = (node, reader) =>
  reader.readChildren(node, /^[a-z][\w-]*$/.test(reader.text(field(node, "name"))) ? "name" : "");

const rules = rulesOf({
  ...moduleRules,
  ...typeRules,
  "identifier type_identifier shorthand_property_identifier": name,
  "this super": keyword,
  "statement_block for_statement switch_body class_static_block": block,
  "parenthesized_expression non_null_expression await_expression satisfies_expression extends_clause": first,
  "lexical_declaration variable_declaration": variables,
  "function_declaration generator_function_declaration function_signature": (node, reader) => {
    reader.declare(field(node, "name"), { kind: "function", type: readFunction(node, reader) });
  },
  "arrow_function function_type constructor_type call_signature construct_signature": readFunction,
  "function_expression generator_function": (node, reader) => reader.inScope({}, () => readFunction(node, reader)),
  "method_definition method_signature abstract_method_signature": method,
  "field_definition public_field_definition property_signature": property,
  "class_declaration abstract_class_declaration": classRule,
  class: (node, reader) => reader.inScope({}, () => classRule(node, reader)),
  member_expression: member("object", "property"),
  subscript_expression: from("object", "entry"),
  new_expression: from("constructor"),
  call_expression: call,
  assignment_expression: assignment,
  object,
  array: (node, reader, expected) => void reader.readEach(node.children, wrapped("element", expected)),
  return_statement: (node, reader) => void reader.readEach(node.children, reader.lookUp("return")),
  ternary_expression: (node, reader, expected) => {
    reader.read(field(node, "condition"));
    return either(reader.readEach(node.children.slice(1), expected));
  },
  binary_expression: (node, reader) => {
    const [left, operator, right] = [field(node, "left"), field(node, "operator")?.type, field(node, "right")];
    const sides = [reader.read(left), reader.read(right)];
    return operator === "&&" ? sides[1] : operator === "??" || operator === "||" ? either(sides) : undefined;
  },
  for_in_statement: (node, reader) => {
    const source = reader.read(field(node, "right"));
    const item = field(node, "operator")?.type === "of" ? wrapped("element", source) : undefined;
    reader.inScope({}, () => {
      if (!field(node, "kind")) reader.read(field(node, "left"));
      else readPattern(field(node, "left"), item, reader, (each, type) => reader.declare(each, { type }));
      reader.read(field(node, "body"));
    });
  },
  catch_clause: (node, reader) =>
    reader.inScope({}, () => {
      readPattern(field(node, "parameter"), undefined, reader, (each) => reader.declare(each));
      reader.readChildren(node, "parameter");
    }),
  "jsx_opening_element jsx_self_closing_element jsx_closing_element": tag,
});

const endings = ["", ".ts", ".tsx", ".js", ".jsx", ".mjs", ".cjs", ".mts", ".cts"];

export const javaScript: NameRules = {
  rules,
  collections: {
    item: "at find findLast get pop shift",
    items: "concat filter reverse slice sort toReversed toSorted values",
  },
  findModule(specifier, importer, files) {
    // Scripts, unlike modules, share their top-level names.
    if (specifier === "") return files.inNamespace("").filter(({ outline }) => !outline.exports);
    if (!specifier.startsWith(".")) return [];
    const path = posix.join(posix.dirname(importer), specifier);
    const stems = [path, path.replace(/\.[cm]?jsx?$/, ""), posix.join(path, "index")];
    return stems.flatMap((stem) => endings.flatMap((ending) => files.at(stem + ending))).slice(0, 1);
  },
};
