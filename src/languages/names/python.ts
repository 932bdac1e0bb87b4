// The names of Python.
import { posix } from "node:path";
import { child, field, fields, type Reader, type Rule, type SyntaxNode } from "./reader.ts";
import { constantOrField, first, from, generic, member, type NameRules, name, rulesOf } from "./rules.ts";
import { declared, either, moduleAt, type Term, wrapped } from "./term.ts";

const generics = {
  list: "list List set Set frozenset Sequence Iterable Iterator Generator Collection deque",
  map: "dict Dict Mapping MutableMapping defaultdict OrderedDict",
  same: "Optional Final ClassVar Annotated Awaitable type Type",
};

function assign(target: SyntaxNode | undefined, type: Term | undefined, reader: Reader): void {
  if (target?.type === "identifier") {
    const kind = constantOrField(target, reader);
    reader.hoist(target, { kind: reader.owner || kind === "constant" ? kind : undefined, isAssignment: true, type });
  } else if (target?.type === "attribute" && reader.text(field(target, "object")) === "self") {
    reader.declare(field(target, "attribute"), {
      kind: "field",
      owner: reader.lookUp("self"),
      isAssignment: true,
      type,
    });
  } else if (target && /pattern|^tuple$|^list$/.test(target.type)) {
    for (const part of target.children) assign(part, target.type === "as_pattern_target" ? type : undefined, reader);
  } else reader.read(target);
}

const decoratorsOf = (node: SyntaxNode, reader: Reader): string =>
  reader.text({ ...node, end: field(node, "definition")?.start ?? node.start });

/** Defaults and annotations belong to the scope outside. */
function readFunction(node: SyntaxNode, reader: Reader, self?: Term): Term | undefined {
  const parameters = field(node, "parameters")?.children.map((parameter, index) => {
    let target = parameter;
    while (target.type !== "identifier" && target.children[0]) target = target.children[0];
    reader.read(field(parameter, "value"));
    const annotated = reader.read(field(parameter, "type"));
    const isPlain = !reader.text(parameter).startsWith("*");
    return { target, type: isPlain ? (annotated ?? (index === 0 ? self : undefined)) : undefined };
  });
  const result = reader.read(field(node, "return_type"));
  reader.inScope({ isFunction: true }, () => {
    for (const { target, type } of parameters ?? []) reader.declare(target, { type });
    if (self) reader.declare("super", { type: wrapped("function", wrapped("base", self)) });
    reader.read(field(node, "body"));
  });
  return result;
}

function declareFunction(node: SyntaxNode, reader: Reader, decorators = ""): void {
  const { owner } = reader;
  const result = readFunction(node, reader, /@staticmethod\b/.test(decorators) ? undefined : owner);
  const isProperty = /@(?:\w+\.)?(?:\w*property|setter|deleter)\b/.test(decorators);
  const kind = owner ? "method" : "function";
  const details = isProperty
    ? ({ kind: "field", type: result } as const)
    : ({ kind, type: wrapped("function", result) } as const);
  reader.declare(field(node, "name"), { ...details, isAssignment: /\.(setter|deleter)\b/.test(decorators) });
}

const loop: Rule = (node, reader) => {
  const item = wrapped("element", reader.read(field(node, "right")));
  assign(field(node, "left"), item, reader);
  reader.readChildren(node, "left", "right");
};

const importFrom: Rule = (node, reader) => {
  const module = moduleAt(reader.text(field(node, "module_name")).replace(/\s/g, ""));
  for (const imported of fields(node, "name")) {
    const original = field(imported, "name") ?? imported;
    reader.declare(field(imported, "alias") ?? original, { alias: reader.mentionMember(module, original) });
  }
  if (!child(node, "wildcard_import")) return;
  reader.open(module);
  reader.outline.reexports.push(module);
};

/** In a `case`, a bare name captures, and a dotted or called one is a mention. */
function readCase(node: SyntaxNode, reader: Reader, isClass = false): void {
  const [head, ...rest] = node.children;
  if (node.type === "identifier") reader.declare(node);
  else if (node.type === "dotted_name" && (isClass || rest.length > 0)) {
    rest.reduce((of: Term | undefined, part) => reader.mentionMember(of, part), reader.read(head));
  } else {
    const parts = node.type === "keyword_pattern" ? rest : node.children;
    for (const part of parts) readCase(part, reader, node.type === "class_pattern" && part === head);
  }
}

const rules = rulesOf({
  identifier: name,
  attribute: member("object", "attribute"),
  call: from("function", "result"),
  subscript: (node, reader) => from("value", child(node, "slice") ? undefined : "entry")(node, reader),
  "parenthesized_expression await": first,
  keyword_argument: (node, reader) => void reader.read(field(node, "value")),
  type(node, reader) {
    const forward = /^["'](\w+)["']$/.exec(reader.text(node));
    return forward?.[1] ? reader.lookUp(forward[1]) : reader.read(node.children[0]);
  },
  generic_type: generic(generics, "type_parameter"),
  "union_type boolean_operator": (node, reader) => either(reader.readEach(node.children)),
  binary_operator: (node, reader) => {
    const sides = reader.readEach(node.children);
    return field(node, "right")?.type === "none" ? sides[0] : undefined;
  },
  assignment(node, reader) {
    const value = reader.read(field(node, "right"));
    assign(field(node, "left"), field(node, "type") ? reader.read(field(node, "type")) : value, reader);
    return value;
  },
  named_expression: (node, reader) => assign(field(node, "name"), reader.read(field(node, "value")), reader),
  as_pattern: (node, reader) => assign(field(node, "alias"), reader.read(node.children[0]), reader),
  "for_statement for_in_clause": loop,
  "list_comprehension set_comprehension dictionary_comprehension generator_expression": (node, reader) =>
    reader.inScope({ isFunction: true }, () => reader.readChildren(node)),
  case_pattern: (node, reader) => readCase(node, reader),
  lambda: (node, reader) => void readFunction(node, reader),
  function_definition: (node, reader) => declareFunction(node, reader),
  decorated_definition(node, reader) {
    reader.readChildren(node, "definition");
    const definition = field(node, "definition");
    if (definition?.type === "function_definition") declareFunction(definition, reader, decoratorsOf(node, reader));
    else reader.read(definition);
  },
  class_definition(node, reader) {
    const bases = reader.readEach(field(node, "superclasses")?.children);
    const type = reader.declare(field(node, "name"), { kind: "type" });
    type.bases = bases;
    const owner = declared(type);
    reader.inScope({ owner, bare: "body", isFunction: true }, () => reader.read(field(node, "body")));
  },
  type_alias_statement(node, reader) {
    const written = field(node, "left")?.children[0];
    reader.declare(written?.children[0] ?? written, { kind: "type", type: reader.read(field(node, "right")) });
  },
  import_statement(node, reader) {
    for (const imported of fields(node, "name")) {
      const alias = field(imported, "alias");
      const path = alias ? field(imported, "name") : imported.children[0];
      reader.declare(alias ?? path, { alias: moduleAt(reader.text(path)) });
    }
  },
  import_from_statement: importFrom,
  future_import_statement: () => undefined,
});

export const python: NameRules = {
  rules,
  collections: { item: "get pop popleft setdefault", items: "values" },
  submodule: (specifier, key) => (specifier.endsWith(".") ? specifier + key : `${specifier}.${key}`),
  findModule(specifier, importer, files) {
    const dots = /^\.*/.exec(specifier)?.[0].length ?? 0;
    const path = specifier.slice(dots).replaceAll(".", "/");
    const filesOf = (stem: string): string[] => [`${stem}.py`, posix.join(stem, "__init__.py")];
    if (dots > 0) return filesOf(posix.join(posix.dirname(importer), "../".repeat(dots - 1), path)).flatMap(files.at);
    // A module within a package can be named only through that package, so `json` is not `app/json.py`.
    const found = filesOf(path).flatMap((ending) =>
      files
        .endingWith(ending)
        .filter((file) => files.at(`${file.path.slice(0, -ending.length)}__init__.py`).length === 0),
    );
    return found.length === 1 ? found : [];
  },
};
