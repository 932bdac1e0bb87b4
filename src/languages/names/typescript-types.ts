// What TypeScript's types add to JavaScript's names.
import { child, field, type Rule } from "./reader.ts";
import { first, generic, last, member, variable } from "./rules.ts";
import { declared, either, memberOf, wrapped } from "./term.ts";

const generics = {
  list: "Array ReadonlyArray Set ReadonlySet Iterable IterableIterator Iterator Generator AsyncIterable",
  map: "Map ReadonlyMap WeakMap Record",
  same: "Awaited NoInfer NonNullable Omit Partial Pick Promise Readonly Required",
};

export const typeRules: Readonly<Record<string, Rule>> = {
  "type_annotation parenthesized_type readonly_type type_query implements_clause": first,
  array_type: (node, reader) => wrapped("list", reader.read(node.children[0])),
  generic_type: generic(generics, "type_arguments"),
  nested_type_identifier: member("module", "name"),
  "union_type intersection_type": (node, reader) => either(reader.readEach(node.children)),
  this_type: (_, reader) => reader.lookUp("this"),
  // `as const` names no type.
  as_expression: (node, reader) => (node.children.length > 1 ? last : first)(node, reader),
  lookup_type(node, reader) {
    const [of] = reader.readEach(node.children);
    const key = reader.text(node.children[1]);
    return key === "number" ? wrapped("entry", of) : /^["']/.test(key) ? memberOf(of, key.slice(1, -1)) : undefined;
  },
  "type_parameter mapped_type_clause infer_type": (node, reader) => {
    const name = field(node, "name") ?? node.children[0];
    reader.declare(reader.text(name));
    for (const each of node.children) if (each !== name) reader.read(each);
  },
  "required_parameter optional_parameter index_signature": (node, reader) =>
    reader.inScope({}, () => (field(node, "name") ? variable(node, reader) : reader.readChildren(node))),
  object_type: (node, reader) => reader.declareType(undefined, undefined, () => reader.readChildren(node)),
  interface_declaration: (node, reader) =>
    reader.declareType(field(node, "name"), undefined, (type) => {
      reader.read(field(node, "type_parameters"));
      type.bases = reader.readEach(child(node, "extends_type_clause")?.children);
      reader.declare("this", { type: declared(type) });
      reader.readChildren(field(node, "body"));
    }),
  type_alias_declaration: (node, reader) =>
    reader.declareType(field(node, "name"), undefined, (type) => {
      reader.read(field(node, "type_parameters"));
      type.type = reader.read(field(node, "value"));
    }),
  enum_declaration: (node, reader) =>
    reader.declareType(field(node, "name"), "within", () => {
      for (const entry of field(node, "body")?.children ?? []) {
        reader.declare(field(entry, "name") ?? entry, { kind: "constant" });
        reader.read(field(entry, "value"));
      }
    }),
  "internal_module module": (node, reader) => {
    const name = field(node, "name");
    const read = (): undefined => reader.readChildren(field(node, "body"));
    return name?.type === "identifier" ? reader.declareType(name, "within", read) : reader.inScope({}, read);
  },
};
