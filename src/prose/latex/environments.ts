// `\begin` and `\end`: lists, quotations, theorems and the rest.
import { expand } from "./macros.ts";
import { mathsEnvironments } from "./maths.ts";
import { citationLabel, defineLabel } from "./references.ts";
import { tabular } from "./tables.ts";
import { byName, type Command, type Commands, skipArguments, type Tex } from "./tex.ts";
import { verbatimEnvironments } from "./verbatim.ts";

/** An environment that sets its text apart, and whose arguments are of no interest. */
const apart =
  (signature: string): Command =>
  (tex, environment) => {
    skipArguments(tex, signature);
    tex.writer.endParagraph();
    tex.open({ environment, onClose: () => tex.writer.endParagraph() });
  };

const environments = byName([
  ["itemize enumerate description list trivlist compactitem compactenum", list],
  ["thebibliography", bibliography],
  ["quote quotation verse abstract", quotation],
  ["tabular tabularx tabulary longtable supertabular", tabular],
  ["center flushleft flushright titlepage tabbing alltt", apart("")],
  ["figure table", apart("[")],
  ["minipage multicols addmargin subfigure", apart("[[[{")],
  ["adjustwidth wrapfigure", apart("[{{")],
  ["document", (tex) => (tex.inPreamble = false)],
  ...mathsEnvironments,
  ...verbatimEnvironments,
]);

const usualTheorems = /^(theorem|lemma|corollary|proposition|definition|example|remark|proof)$/;

export const environmentCommands: Commands = [
  ["begin", begin],
  ["end", end],
  ["item bibitem", item],
];

function begin(tex: Tex): void {
  const name = tex.input.argument().trim();
  const known = environments.get(name.replace(/\*$/, ""));
  if (known) known(tex, name);
  else if (tex.theorems.has(name) || usualTheorems.test(name)) theorem(tex, name);
  else {
    tex.open({ environment: name });
    // Any declaration, such as `\small`, can be used as an environment.
    if (!expand(tex, name) && /^(em|it|bf|tt|sl|\w+(shape|series|family))$/.test(name)) tex.input.push(`\\${name}`);
  }
}

function end(tex: Tex): void {
  const name = tex.input.argument().trim();
  const group = tex.innermost(({ environment }) => environment === name);
  if (group && !group.isEnding && !group.onClose && tex.macros.has(`end${name}`)) {
    group.isEnding = true;
    tex.input.push(`\\end{${name}}`);
    expand(tex, `end${name}`);
  } else tex.close(group);
}

function item(tex: Tex): void {
  const startItem = tex.innermost(({ commands }) => commands?.has("item"))?.commands?.get("item");
  if (startItem) startItem();
  else {
    tex.writer.endParagraph();
    itemLabel(tex);
  }
}

function itemLabel({ input }: Tex): void {
  const label = input.optional();
  if (label) input.push(`{\\bfseries ${label}} `);
}

/** `markerOf` gives an item's marker, and `onItem` reads what opens it. */
function openList(tex: Tex, environment: string, markerOf: (count: number) => string, onItem: (count: number) => void) {
  const { writer } = tex;
  let count = 0;
  const leave = (): void => (count > 0 ? writer.leave() : writer.endParagraph());
  const startItem = (): void => {
    leave();
    writer.enter(markerOf(++count));
    onItem(count);
  };
  tex.open({ environment, commands: new Map([["item", startItem]]), onClose: leave });
}

function list(tex: Tex, environment: string): void {
  skipArguments(tex, environment === "list" ? "{{" : "[");
  const isNumbered = environment.includes("enum");
  const markerOf = (count: number): string => (isNumbered ? `${count}.` : "-");
  openList(tex, environment, markerOf, (count) => {
    if (isNumbered) tex.group.number = String(count);
    itemLabel(tex);
  });
}

function bibliography(tex: Tex, environment: string): void {
  tex.input.argument();
  const entry = (count: number): void => {
    const shown = tex.input.optional()?.replace(/[{}\\]/g, "") ?? String(count);
    defineLabel(tex, citationLabel(tex.input.argument()), shown);
    tex.text(`[${shown}] `);
  };
  openList(tex, environment, () => "-", entry);
  tex.input.push("\\section*{References}");
}

function quotation(tex: Tex, environment: string): void {
  tex.writer.enter(">");
  tex.open({ environment, onClose: () => tex.writer.leave() });
}

function theorem(tex: Tex, environment: string): void {
  const title = tex.theorems.get(environment) ?? environment.replace(/^./, (initial) => initial.toUpperCase());
  const note = tex.input.optional();
  apart("")(tex, environment);
  if (environment === "proof") tex.input.push(`\\textit{${note ?? title}.} `);
  else {
    tex.group.number = tex.count(environment);
    tex.input.push(`\\textbf{${title} ${tex.group.number}${note ? ` (${note})` : ""}.} `);
  }
}
