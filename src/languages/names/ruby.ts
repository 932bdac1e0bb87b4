// The names of Ruby.
import { field, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { first, keyword, type NameRules, name, rulesOf, skip } from "./rules.ts";
import { declared, memberOf, moduleAt, type Term, wrapped } from "./term.ts";

function assign(target: SyntaxNode | undefined, type: Term | undefined, reader: Reader): void {
  if (target?.type === "identifier") reader.declare(reader.text(target), { type });
  else if (target?.type === "constant") reader.declare(target, { kind: "constant", isAssignment: true, type });
  else if (target?.type === "instance_variable" || target?.type === "class_variable") {
    reader.declare(target, { kind: "field", owner: reader.lookUp("self"), isAssignment: true, type });
  } else if (target && /assignment|_parameter$|_pattern$|^exception_variable$/.test(target.type)) {
    for (const part of target.children) {
      if (part.field === "value" && target.type.endsWith("parameter")) reader.read(part);
      else assign(part, undefined, reader);
    }
  } else if (target?.type === "hash_key_symbol") reader.declare(reader.text(target));
  else if (target?.type === "call") {
    const method = field(target, "method");
    const of = reader.read(field(target, "receiver"));
    reader.mentionMember(of, method, `${reader.text(method)}=`);
  } else reader.read(target);
}

const typeDefinition: Rule = (node, reader) => {
  const path = field(node, "name");
  const base = reader.read(field(node, "superclass"));
  const outer = path?.type === "scope_resolution" ? reader.read(field(path, "scope")) : undefined;
  const type = reader.declare(field(path, "name") ?? path, { kind: "type", ...(outer && { owner: outer }) });
  const self = declared(type);
  const statements = field(node, "body")?.children ?? [];
  const isMixin = (statement: SyntaxNode): boolean =>
    !field(statement, "receiver") && /^(include|extend|prepend)$/.test(reader.text(field(statement, "method")));
  // Outside its scope, or looking for a mixin would mean looking in the mixins.
  const mixins = statements.filter(isMixin).flatMap((each) => reader.readEach(field(each, "arguments")?.children));
  type.bases = [...mixins, base];
  // A class may be opened again, so its members are found through its name.
  const whole = outer ?? (reader.owner ? reader.lookUp("self") : moduleAt(""));
  const reopened = memberOf(whole, type.key);
  reader.inScope({ owner: self, skipsOuter: /^(?!self$)[a-z_]/ }, () => {
    reader.open(reopened);
    reader.declare("self", { type: reopened });
    reader.readEach(statements.filter((statement) => !isMixin(statement)));
  });
};

/** `attr_reader :name` declares a method, whose name stands after the colon. */
function declareAttributes(node: SyntaxNode, macro: string, reader: Reader): void {
  for (const symbol of field(node, "arguments")?.children.filter(({ type }) => type === "simple_symbol") ?? []) {
    const given = { ...symbol, start: symbol.start + 1 };
    const type = wrapped("function", memberOf(reader.owner, `@${reader.text(given)}`));
    const setter = `${reader.text(given)}=`;
    const attribute = reader.declare(given, { kind: "field", type, ...(macro === "attr_writer" && { key: setter }) });
    if (macro === "attr_accessor") reader.declare(undefined, { key: setter, alias: declared(attribute) });
  }
}

const call: Rule = (node, reader) => {
  const [receiver, method] = [field(node, "receiver"), field(node, "method")];
  const word = reader.text(method);
  if (!receiver && /^attr_(reader|writer|accessor)$/.test(word)) return declareAttributes(node, word, reader);
  const of = reader.read(receiver);
  reader.readChildren(node, "receiver", "method");
  if (word === "new") return of;
  return wrapped("result", receiver ? reader.mentionMember(of, method) : reader.mentionName(method));
};

const rules = rulesOf({
  program(node, reader) {
    reader.open(moduleAt(""));
    reader.readChildren(node);
  },
  "identifier constant": name,
  self: keyword,
  "instance_variable class_variable": (node, reader) => reader.mentionMember(reader.lookUp("self"), node),
  "class module": typeDefinition,
  "method singleton_method": (node, reader) => {
    const isOwn = !field(node, "object") || field(node, "object")?.type === "self";
    if (isOwn) reader.declare(field(node, "name"), { kind: reader.owner ? "method" : "function" });
    reader.inScope({}, () => reader.readChildren(node, "name"));
  },
  "block do_block lambda": (node, reader) => reader.inScope({}, () => reader.readChildren(node)),
  "method_parameters block_parameters lambda_parameters": (node, reader) => {
    for (const parameter of node.children) assign(parameter, undefined, reader);
  },
  "assignment operator_assignment": (node, reader) => {
    const value = reader.read(field(node, "right"));
    assign(field(node, "left"), value, reader);
    return value;
  },
  "for in_clause match_pattern test_pattern": (node, reader) => {
    assign(field(node, "pattern"), undefined, reader);
    reader.readChildren(node, "pattern");
  },
  exception_variable: (node, reader) => assign(node, undefined, reader),
  scope_resolution: (node, reader) =>
    reader.mentionMember(field(node, "scope") ? reader.read(field(node, "scope")) : moduleAt(""), field(node, "name")),
  call,
  superclass: first,
  "alias undef": skip,
});

export const ruby: NameRules = { rules };
