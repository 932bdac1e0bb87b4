// Runs eta templates, and turns their failures into diagnostics that name the file and line.
import { Script } from "node:vm";
import { Eta, type EtaConfig } from "eta";
import { attempt } from "../model/attempt.ts";
import { remember } from "../model/collections.ts";
import { type Diagnostic, error, type Position } from "../model/diagnostic.ts";
import { escapeHtml } from "./html.ts";

export interface TemplateFile {
  readonly file: string;
  readonly text: string;
}

/** By file name, such as `section.eta`. */
type Templates = ReadonlyMap<string, TemplateFile>;
type Render = (name: string, data: object, diagnostics: Diagnostic[]) => string;

const hint = "The manual's page on themes lists the templates and the data that they receive.";

/** Reports every template that doesn't compile. While there is one, all pages are empty. */
export function compileTemplates(templates: Templates, diagnostics: Diagnostic[]): Render {
  const eta = engineFor(templates, { rmWhitespace: true });
  let sound = true;
  for (const [name, template] of templates) {
    try {
      eta.loadTemplate(name, template.text);
    } catch {
      diagnostics.push(syntaxError(template));
      sound = false;
    }
  }
  return (name, data, found) => {
    try {
      return sound ? eta.render(name, data) : "";
    } catch (failure) {
      found.push(error(`the template failed: ${messageOf(failure)}`, placeOfFailure(templates, name, data), hint));
      return "";
    }
  };
}

function engineFor(templates: Templates, config: Partial<EtaConfig>): Eta {
  const eta = new Eta({
    ...config,
    cache: true,
    autoEscape: true,
    escapeFunction: (value) => escapeHtml(String(value)),
  });
  const paths = new Map<string, string>();
  eta.resolvePath = (name) =>
    remember(paths, name, () => name.replace(/^\.?\//, "") + (name.endsWith(".eta") ? "" : ".eta"));
  eta.readFile = (name) => {
    const template = templates.get(name);
    if (!template) throw new Error(`there is no template "${name}"`);
    return template.text;
  };
  return eta;
}

/** Counting lines slows every page, so we count them only in a second run of a page that failed. */
function placeOfFailure(templates: Templates, name: string, data: object): Position | undefined {
  const eta = engineFor(templates, { debug: true });
  let innermost: Position | undefined;
  eta.RuntimeErr = (failure, _text, line, path) => {
    const file = templates.get(path)?.file;
    if (file !== undefined) innermost ??= { file, line };
    throw failure;
  };
  // The caller already has this failure; we came for its place.
  attempt(() => eta.render(name, data));
  return innermost;
}

function syntaxError({ file, text }: TemplateFile): Diagnostic {
  let code = "";
  try {
    code = new Eta({ debug: true }).compileToString(text);
    new Script(`(function () {${code}})`, { filename: "template" });
  } catch (failure) {
    const [, what, line, column] = /^(.*) at line (\d+) col (\d+):/.exec(messageOf(failure)) ?? [];
    if (what) return error(`${what} in the template`, { file, line: Number(line), column: Number(column) }, hint);
    const position = { file, line: templateLine(code, failure) };
    return error(`the template's JavaScript is unsound: ${messageOf(failure)}`, position, hint);
  }
  return error("the template doesn't compile", { file }, hint);
}

/** V8 names a line of the generated code, in which eta marks the line of each tag. */
function templateLine(code: string, failure: unknown): number {
  const codeLine = Number(/^template:(\d+)/.exec((failure as Error).stack ?? "")?.[1]);
  const mark = "__eta.line=";
  const lastMark = code.split("\n", codeLine).findLast((line) => line.startsWith(mark));
  return lastMark === undefined ? 1 : Number(lastMark.slice(mark.length));
}

function messageOf(failure: unknown): string {
  return failure instanceof Error ? failure.message : String(failure);
}
