// What Org Babel writes directly round a block's code: its prologue, its variables and its epilogue.
import type { Complain } from "../../model/diagnostic.ts";
import { type HeaderArguments, stringIn } from "./header-arguments.ts";

type Lines = { before: string[]; after: string[] };

const number = /^-?\d+(\.\d+)?$/;
/** These add code in C and Java, where a block is run as a whole program. */
const forRunning = ["includes", "defines", "namespaces", "imports"];

export function expansionOf(language: string, { values, variables }: HeaderArguments, warn: Complain): Lines {
  if (values.has("no-expand")) return { before: [], after: [] };
  for (const name of forRunning) if (values.has(name)) warn(`:${name} is not tangled`, "write it as code in the block");
  const isLisp = /^e(macs-)?lisp$/.test(language);
  const assignments = [...variables].flatMap(([name, value]) => {
    const assignment = assignmentOf(isLisp ? "lisp" : language, name, value);
    const hint = "only numbers and strings are, in Emacs Lisp, Python and shell: write it as code in the block";
    if (assignment === undefined) warn(`the variable ${name} is not tangled`, hint);
    return assignment ?? [];
  });
  if (!isLisp) {
    const linesOfValue = (name: string): string[] => (values.get(name) || undefined)?.split("\n") ?? [];
    return { before: [...linesOfValue("prologue"), ...assignments], after: linesOfValue("epilogue") };
  }
  if (assignments.length === 0) return { before: [], after: [] };
  return { before: `(let (${assignments.join("\n      ")})`.split("\n"), after: [")"] };
}

function assignmentOf(language: string, name: string, written: string): string | undefined {
  const text = stringIn(written);
  if (text === undefined ? !number.test(written) : text.includes("\n")) return undefined;
  const printed = text === undefined ? written : `"${text.replace(/["\\]/g, "\\$&")}"`;
  if (language === "lisp") return `(${name} '${printed})`;
  if (language === "python") return `${name}=${printed}`;
  const isShell = /^(shell|(ba|z|k|da)?sh)$/.test(language);
  return isShell ? `${name}='${(text ?? written).replaceAll("'", `'"'"'`)}'` : undefined;
}
