// One program, written in every notation.
import { fence, text } from "../support/projects.js";

export const program = text(
  "def greet(names):",
  "    for name in names:",
  '        print("Hello,", name)',
  'greet(["Ada"])',
);

const [def, loop, print, call] = program.split("\n");
const body = [loop, print].map((line) => line.slice(4));
const main = (use) => [def, `    ${use}`, call];
const indented = (by, lines) => lines.map((line) => by + line);
const whole = [def, loop, print, call];

/** For each notation, the name of its file and what that holds. */
export const spellings = {
  inwebclassic: ["greet.py.w", text("Greet.", "", "@ Greets.", "", "=", ...main("@<Loop@>"), "@<Loop@> =", ...body)],
  markdowncode: [
    "greet.py.md",
    text(
      "# Greet",
      "",
      "Greets.",
      "",
      ...indented("    ", main("{{loop}}")),
      "",
      "{{loop}} =",
      "",
      ...indented("    ", body),
    ),
  ],
  org: [
    "greet.org",
    text(
      "Greets.",
      "#+begin_src python :tangle greet.py :noweb yes",
      ...main("<<loop>>"),
      "#+end_src",
      "#+name: loop",
      "#+begin_src python",
      ...body,
      "#+end_src",
    ),
  ],
  cweb: ["greet.w", text("@* Greet. Greets |names|.", "@c", ...main("@<Loop@>"), "@ @<Lo...@>=", ...body)],
  markdown: ["greet.md", `---\ntitle: Greet\n---\n\nGreets.\n\n${fence("python", ...whole)}`],
  noweb: [
    "greet.nw",
    text(
      "Greets [[names]].",
      "<<greet.py>>=",
      ...main("<<loop>>"),
      "@ \\emph{Each}.",
      "<<loop>>=",
      ...body,
      "@ %def name",
    ),
  ],
  axiom: [
    "greet.pamphlet",
    text(
      ...["\\section{Greets}", "\\begin{chunk}{greet.py}", def, "\\getchunk{loop}", call, "\\end{chunk}"],
      ...["\\begin{chunk}{loop}", loop, print, "\\end{chunk}"],
    ),
  ],
  entangled: [
    "greet.md",
    text("---", "entangled:", '  version: "2.4"', "  annotation: naked", "---", "Greets.") +
      fence("{.python file=greet.py}", ...main("<<loop>>")) +
      fence("python", "#| id: loop", ...body),
  ],
  pangler: [
    "greet.md",
    `Greets.\n${fence("{#greet.py .python}", ...main("<<loop>>"))}${fence("{#loop .python}", ...body)}`,
  ],
  yarner: [
    "greet.py.md",
    `Greets.\n${fence("python", ...main("// ==> Loop."))}${fence("python", "//- Loop", ...body)}`,
  ],
  markion: [
    "greet.md",
    `Greets.\n${fence("python file greet.py", ...main("[[ include loop ]]"))}${fence("python block loop", ...body)}`,
  ],
  organic: [
    "greet.o.md",
    `Greets.\n\n${fence("python {tangle=greet.py}", ...main("@<loop@>"))}\n${fence("python {name=loop}", ...body)}`,
  ],
  rweb: [
    "greet.rweb",
    text("{title => Greet}", "Greets.", "<<{", ...main("{<<loop>>}"), "}>>", "<<loop{", ...body, "}>>"),
  ],
  bird: ["greet.lhs", text("Greets.", "", "\\begin{code}", ...whole, "\\end{code}")],
  pnw: ["greet.py.pnw", text(def, "    #@chunk(loop)", loop, print, call)],
  nim: ["greet.nim", text("#? literate", "Greets.", "", ...indented("    ", whole))],
  pweave: [
    "greet.texw",
    text("Greets.", "<<evaluate=false>>=", def, loop, print, "@", "<<call, evaluate=false>>=", call, "@"),
  ],
};
