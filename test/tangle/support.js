// Webs for the tangler's tests, and compilers to try the results with.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { compile } from "../../src/build.ts";
import { linkWeb } from "../../src/link/index.ts";
import { usualRules } from "../../src/model/rules.ts";
import { tangleWeb, textOf } from "../../src/tangle/index.ts";
import { needs } from "../support/needs.js";
import { findProgram } from "../support/programs.js";
import { folderWith } from "../support/webs.js";

/** A web in no notation: `chunks` are pairs of a name and lines, in which `<<name>>` is a use. The first is its target. */
export function modelWeb(chunks, rules = {}, path = "out.txt") {
  let line = 0;
  const paragraphs = chunks.map(([name, texts, more], index) => {
    const position = { file: "/web/source", line: ++line };
    const lines = texts.map((text) => {
      const uses = Array.from(text.matchAll(/<<(\w+)>>/g), ({ 0: all, 1: used, index: start }) => ({
        name: used,
        start,
        end: start + all.length,
      }));
      return { line: ++line, text, uses: uses.length > 0 ? uses : undefined };
    });
    const target = index === 0 ? { path } : undefined;
    return {
      position,
      tags: [],
      constants: [],
      chunk: { name, position, mode: "append", scope: "web", lines, target, ...more },
    };
  });
  const section = { title: "Source", file: "/web/source", page: "s", conventions: {}, paragraphs };
  const chapters = [{ title: "", sections: [{ ...section, rules: { ...usualRules, ...rules } }] }];
  const web = { title: "Web", folder: "/web", tangleFolder: "/web/Tangled", conventions: {}, chapters, modules: [] };
  return linkWeb({ ...web, metadata: new Map() }, []);
}

export function tangledText(chunks, rules, options, path) {
  return textOf(tangleWeb(modelWeb(chunks, rules, path), options).files[0]);
}

/** The files of a web of one section, in classic notation unless `extension` says otherwise. */
export function webOf(language, body, { extension = "w", conventions = [], head = "", more = {} } = {}) {
  const block =
    conventions.length > 0 ? `\nConventions {\n${conventions.map((each) => `\t${each}\n`).join("")}}\n` : "";
  return {
    "Contents.w": `Title: demo\nLanguage: ${language}\n${head}\nSections\n\tMain\n${block}`,
    [`Sections/Main.${extension}`]: `${extension === "md" ? "# Main" : "Main."}\n\n${body}`,
    ...more,
  };
}

/** Tangles in memory. `text` is that of the first target. */
export async function tangle(files, options = {}, within = "") {
  const folder = folderWith(files);
  const { tangled, diagnostics } = await compile(join(folder, within), { site: false, tangle: true, ...options });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return { folder, tangled, errors, text: tangled[0] && textOf(tangled[0]) };
}

/** Skips the test if `command` names a program that is not installed. */
export function execute(command, words, cwd, input) {
  const isPath = command.includes("/");
  if (!isPath) needs(command);
  return spawnSync(isPath ? command : findProgram(command), words, {
    cwd,
    input,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
}

/** Gives the compiler's verdict on the first target. */
export async function compiled(files, options) {
  const { folder, text, errors, tangled } = await tangle(files, options);
  expect(errors).toEqual([]);
  const [compiler, language] = tangled[0].target.language === "cpp" ? ["g++", "c++"] : ["gcc", "c"];
  const strict =
    language === "c" ? ["-Werror=implicit-function-declaration", "-Werror=incompatible-pointer-types"] : [];
  return { ...execute(compiler, [...strict, "-x", language, "-", "-o", "program"], folder, text), folder, text };
}

/** What the first target prints, once compiled. */
export async function printed(files, options) {
  const { status, stderr, folder, text } = await compiled(files, options);
  expect(status, `${stderr}\n${text}`).toBe(0);
  return execute(join(folder, "program"), [], folder).stdout;
}

/** A web whose nameless chunk uses "the work". */
export const nested = (language, outer, inner) =>
  webOf(language, `@h Start.\n\n=\n${outer}\n\n@ Detail.\n\n@<the work@> =\n\n${inner}\n`);

export const lineOf = (text, wanted) => text.split("\n").findIndex((line) => line.includes(wanted)) + 1;
export const sectionLine = (web, wanted) => lineOf(web["Sections/Main.w"], wanted);
