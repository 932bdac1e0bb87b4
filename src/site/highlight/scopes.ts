// Which class of token each TextMate scope is shown as. The longest scope that matches wins.
import { tokenClasses } from "./runs.ts";

const scopesByClass: Readonly<Record<(typeof tokenClasses)[number], string>> = {
  // Operators and punctuation would double the weight of a page. What is embedded in a string is code again.
  "": `keyword.operator meta.embedded meta.template.expression meta.interpolation storage.type.function.arrow
    storage.modifier.import storage.modifier.package storage.modifier.pointer storage.modifier.reference
    storage.modifier.array string.unquoted.argument`,
  k: `keyword storage variable.language entity.name.tag markup.heading markup.bold keyword.operator.new
    keyword.operator.expression keyword.operator.word keyword.operator.wordlike keyword.operator.sizeof
    keyword.operator.logical.python keyword.operator.instanceof`,
  s: "string constant.character markup.inserted markup.inline.raw markup.raw markup.underline.link",
  c: "comment string.quoted.docstring markup.quote",
  n: "constant support.constant keyword.other.unit storage.type.numeric",
  f: "entity.name.function entity.name.command support.function meta.function-call.generic",
  t: `entity.name.type entity.name.class entity.name.namespace entity.other.inherited-class support.type support.class
    storage.type.primitive storage.type.built-in`,
  p: `keyword.control.directive entity.name.function.decorator meta.attribute.rust meta.diff.header meta.diff.range
    punctuation.definition.template-expression`,
  o: "markup.deleted",
  d: `entity.other.attribute-name support.type.property-name entity.name.tag.yaml entity.name.section entity.name.label
    variable.other.normal.shell variable.other.makefile`,
};

/** From a scope to an index into `tokenClasses`. */
export const classOfScope: ReadonlyMap<string, number> = new Map(
  tokenClasses.flatMap((name, index) => scopesByClass[name].split(/\s+/).map((scope) => [scope, index] as const)),
);
