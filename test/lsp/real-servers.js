// For each real server, a web in which one section declares a variable and another uses it.
import { join } from "node:path";
import { chunk, webOf } from "../support/editor.js";
import { repository } from "../support/webs.js";

export const installed = join(repository, "node_modules/.bin");

const twoSections = (language, id, { file, main, declaration, use }) =>
  webOf(language, {
    Main: [chunk(`{{${file}}} =`, main, id), chunk("{{Use}} =", use, id)],
    State: [chunk("{{State}} (webwide) =", declaration, id)],
  });

export const programs = {
  TypeScript: {
    type: "number",
    files: twoSections("TypeScript", "ts", {
      file: "main.ts",
      main: "{{State}}\nexport function show(label: string) {\n  {{Use}}\n}",
      declaration: "let total: number = 1;",
      use: 'return label + "é😀" + total;',
    }),
  },
  Python: {
    type: "int",
    files: twoSections("Python", "python", {
      file: "main.py",
      main: "{{State}}\ndef show(label: str):\n    {{Use}}",
      declaration: 'total: int = len("a")',
      use: 'return label, "é😀", total',
    }),
  },
  C: {
    needs: ["clangd"],
    type: "int",
    files: twoSections("C", "c", {
      file: "main.c",
      main: "{{State}}\nint show(int label) {\n  {{Use}}\n}",
      declaration: "int total = 1;",
      use: 'return label + sizeof("é😀") + total;',
    }),
  },
};
