// Reads the plain data that a JavaScript or TypeScript module exports, from its syntax tree. Nothing is ever run.
import { basename, dirname, resolve } from "node:path";
import { parse } from "@babel/parser";
import type { CallExpression, Function as FunctionNode, Node, ObjectExpression, Statement } from "@babel/types";
import { remember } from "../../../model/collections.ts";
import { warning } from "../../../model/diagnostic.ts";
import { tableAt, valueAt } from "../data.ts";
import type { SettingsContext } from "../settings-file.ts";

/** Gives the value of a name, and nothing for one that is not plain data. */
type Scope = (name: string) => unknown;

/** Together they bound the time and memory that a module can take, however it refers to itself. */
const mostSteps = 2_000_000;
const deepest = 200;
const endings = ["", ".ts", ".mts", ".js", ".mjs", "/index.ts", "/index.mts", "/index.js", "/index.mjs"];

/** A function of the module, which is followed only if it does no more than name and return data. */
class Template {
  readonly node: FunctionNode;
  readonly scope: Scope;

  constructor(node: FunctionNode, scope: Scope) {
    this.node = node;
    this.scope = scope;
  }
}

export class StaticValues {
  readonly #context: SettingsContext;
  readonly #modules = new Map<string, Scope>();
  readonly #filling = new Set<Node>();
  #steps = 0;
  #depth = 0;

  constructor(context: SettingsContext) {
    this.#context = context;
  }

  /** The file that an import of this path would load. */
  find(path: string): string | undefined {
    const paths = [...endings.map((ending) => path + ending), path.replace(/js$/, "ts")];
    return paths.find((each) => this.#context.files.stat(each)?.isFile());
  }

  defaultExportOf(file: string): unknown {
    const value = this.#module(file)("default");
    return value instanceof Template ? this.#fill(value, []) : value;
  }

  #module(file: string): Scope {
    return remember(this.#modules, file, (): Scope => {
      const { files, diagnostics } = this.#context;
      const text = files.readSettings(file, diagnostics) ?? "";
      try {
        if (file.endsWith(".json")) {
          const data: unknown = JSON.parse(text);
          return (name) => (name === "default" ? data : valueAt(data, name));
        }
        const { body } = parse(text, { sourceType: "module", plugins: ["typescript"], errorRecovery: true }).program;
        return this.#scopeOf(body, () => undefined, dirname(file));
      } catch (fault) {
        const { message, loc } = fault as Error & { loc?: { line: number } };
        diagnostics.push(warning(`${basename(file)} cannot be parsed: ${message}`, { file, line: loc?.line }));
        return () => undefined;
      }
    });
  }

  /** What these statements declare and export. Each value is worked out when it is first asked for. */
  #scopeOf(statements: readonly Statement[], outer: Scope, folder = ""): Scope {
    const bindings = new Map<string, () => unknown>();
    const known = new Map<string, unknown>();
    const scope: Scope = (name) => {
      const binding = bindings.get(name);
      if (!binding) return outer(name);
      // A name that needs itself finds nothing.
      if (!known.has(name)) known.set(name, undefined).set(name, binding());
      return known.get(name);
    };
    const imported = (source: string, name: string): unknown => {
      const file = /^\.\.?\//.test(source) ? this.find(resolve(folder, source)) : undefined;
      const isModule = file && /\.(m?[jt]s|json)$/.test(file);
      return isModule ? this.#bounded(() => this.#module(file)(name)) : undefined;
    };
    const declare = (node: Node | null | undefined): void => {
      if (node?.type === "FunctionDeclaration" && node.id) bindings.set(node.id.name, () => new Template(node, scope));
      if (node?.type === "ExportDefaultDeclaration")
        bindings.set("default", () => this.#value(node.declaration, scope));
      for (const { id, init } of node?.type === "VariableDeclaration" ? node.declarations : []) {
        if (id.type === "Identifier") bindings.set(id.name, () => this.#value(init, scope));
      }
      const assigned = node?.type === "ExpressionStatement" ? node.expression : undefined;
      if (assigned?.type === "AssignmentExpression" && isModuleExports(assigned.left))
        bindings.set("default", () => this.#value(assigned.right, scope));
      if (node?.type === "ImportDeclaration") {
        for (const each of node.specifiers) {
          const name = each.type === "ImportSpecifier" ? nameOf(each.imported) : "default";
          bindings.set(each.local.name, () => imported(node.source.value, name));
        }
      }
      if (node?.type !== "ExportNamedDeclaration") return;
      declare(node.declaration);
      for (const each of node.specifiers.filter((specifier) => specifier.type === "ExportSpecifier")) {
        const [inner, name, source] = [nameOf(each.local), nameOf(each.exported), node.source?.value];
        if (source || inner !== name) bindings.set(name, () => (source ? imported(source, inner) : scope(inner)));
      }
    };
    statements.forEach(declare);
    return scope;
  }

  #bounded(work: () => unknown): unknown {
    if (this.#depth >= deepest || this.#steps > mostSteps) return undefined;
    this.#depth++;
    const value = work();
    this.#depth--;
    const size = typeof value === "string" || Array.isArray(value) ? value.length : Object.keys(tableAt(value)).length;
    this.#steps += 1 + size;
    return value;
  }

  #value(node: Node | null | undefined, scope: Scope): unknown {
    const of = (inner: Node | null | undefined): unknown => this.#value(inner, scope);
    return this.#bounded(() => {
      switch (node?.type) {
        case "StringLiteral":
        case "NumericLiteral":
        case "BooleanLiteral":
          return node.value;
        case "TemplateLiteral":
          return joined(
            node.quasis.flatMap(({ value, tail }, at) => [value.cooked, tail ? "" : of(node.expressions[at])]),
          );
        case "BinaryExpression":
          return node.operator === "+" ? joined([of(node.left), of(node.right)]) : undefined;
        case "Identifier":
          return scope(node.name);
        case "MemberExpression":
          return valueAt(of(node.object), node.computed ? (joined([of(node.property)]) ?? "") : nameOf(node.property));
        case "ArrayExpression":
          return node.elements.flatMap((each) => (each?.type === "SpreadElement" ? of(each.argument) : [of(each)]));
        case "ObjectExpression":
          return this.#object(node, scope);
        case "FunctionDeclaration":
        case "FunctionExpression":
        case "ArrowFunctionExpression":
          return new Template(node, scope);
        case "CallExpression":
          return this.#call(node, scope);
        case "TSAsExpression":
        case "TSSatisfiesExpression":
        case "TSNonNullExpression":
          return of(node.expression);
        default:
          return undefined;
      }
    });
  }

  #object({ properties }: ObjectExpression, scope: Scope): unknown {
    const entries = properties.flatMap((each): [string, unknown][] => {
      if (each.type === "SpreadElement") return Object.entries(tableAt(this.#value(each.argument, scope)));
      const key = each.computed ? joined([this.#value(each.key, scope)]) : nameOf(each.key);
      return key && each.type === "ObjectProperty" ? [[key, this.#value(each.value, scope)]] : [];
    });
    return Object.fromEntries(entries);
  }

  #call({ callee, arguments: given }: CallExpression, scope: Scope): unknown {
    const values = given.map((each) => this.#value(each, scope));
    const called = this.#value(callee, scope);
    if (called instanceof Template) return this.#fill(called, values);
    // By custom, `defineConfig(x)` and `withMermaid(x)` give back `x`, with more.
    return /^(define|with)[A-Z]/.test(nameOf(callee)) ? values[0] : undefined;
  }

  /** With no conditions to stop it, a function that calls itself would never return. */
  #fill(template: Template, values: readonly unknown[]): unknown {
    if (this.#filling.has(template.node)) return undefined;
    this.#filling.add(template.node);
    const value = this.#returned(template, values);
    this.#filling.delete(template.node);
    return value;
  }

  #returned({ node: { params, body }, scope: outer }: Template, values: readonly unknown[]): unknown {
    const given: Scope = (name) => {
      const at = params.findIndex((each) => nameOf(each.type === "AssignmentPattern" ? each.left : each) === name);
      const param = params[at];
      if (!param) return outer(name);
      return values[at] ?? (param.type === "AssignmentPattern" ? this.#value(param.right, outer) : undefined);
    };
    if (body.type !== "BlockStatement") return this.#value(body, given);
    this.#steps += body.body.length;
    const last = body.body.find(({ type }) => !type.endsWith("Declaration"));
    return last?.type === "ReturnStatement" ? this.#value(last.argument, this.#scopeOf(body.body, given)) : undefined;
  }
}

function nameOf(node: Node): string {
  return node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value : "";
}

function isModuleExports(node: Node): boolean {
  return node.type === "MemberExpression" && nameOf(node.object) === "module" && nameOf(node.property) === "exports";
}

function joined(parts: readonly unknown[]): string | undefined {
  return parts.every((part) => typeof part === "string" || typeof part === "number") ? parts.join("") : undefined;
}
