// Commands about the printed page. They leave a space, a break or nothing, and their arguments must not show.
import { lineBreak } from "../spans.ts";
import { type Commands, skipArguments, type Tex } from "./tex.ts";

const length = String.raw`[-+]? ?(?:[\d.]{1,12} ?(?:true ?)?(?:pt|pc|in|bp|cm|mm|em|ex|sp|mu|fil{1,3}|\\[a-zA-Z@]+)?|\\[a-zA-Z@]+)`;
const glue = new RegExp(`=? ?${length}(?: ?plus ?${length})?(?: ?minus ?${length})?`, "y");
const ruleSize = new RegExp(String.raw`\s?(?:width|height|depth) ?${length}`, "y");
const boxSize = new RegExp(`(?:to|spread) ?${length}`, "y");

/** What follows a register's name when it is given a value, as in `\parskip=0pt` or `\itemsep 2pt`. */
export const assignment = new RegExp(String.raw`(?==|-?[\d.]{1,12} ?(?:pt|pc|in|cm|mm|em|ex)\b)${glue.source}`, "y");

const skipping = (names: string, signature: string): Commands[number] => [
  names,
  (tex) => skipArguments(tex, signature),
];

export const layoutCommands: Commands = [
  skipping(
    `relax protect noindent indent centering center raggedright raggedleft sloppy frenchspacing nonfrenchspacing strut
    tableofcontents listoffigures listoftables printindex makeindex nowebchunks nowebindex maketitle frontmatter mainmatter
    backmatter appendix onecolumn leavevmode ignorespaces unskip nobreak allowbreak null phantomsection global long outer
    immediate tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge boldmath unboldmath selectfont
    hline toprule midrule bottomrule endhead endfirsthead endfoot endlastfoot hss vss today obeyspaces obeylines - / @ !
    fi begingroup endgroup bgroup egroup nwdocspar arraybackslash printbibliography ensuremath underline uline textnormal textup textmd textsc textsf
    textrm text mbox fbox frame llap rlap smash uppercase lowercase MakeUppercase MakeLowercase sc scshape sf sffamily`,
    "",
  ),
  skipping("pagebreak nopagebreak nolinebreak twocolumn footnotemark shortstack", "["),
  ["xspace", (tex) => /\w/.test(tex.input.peek()) && tex.text(" ")],
  skipping("makebox framebox", "[["),
  skipping(
    `index glossary nocite pagestyle thispagestyle pagenumbering bibliographystyle bibliography noweboptions special
    hyphenation cline cmidrule markright stepcounter refstepcounter newlength newif newdimen newcount newbox newwrite
    typeout message color textcolor colorbox scalebox rotatebox phantom hphantom vphantom lstset hypersetup vspace
    enlargethispage graphicspath fontfamily rowcolor usetikzlibrary tikzset cellcolor columncolor arrayrulecolor
    pagecolor adjustbox foreignlanguage selectlanguage setminted captionsetup addbibresource linespread
    tcbset sisetup`,
    "*[{",
  ),
  skipping("setlength addtolength setcounter addtocounter settowidth markboth addtocontents write fontsize", "{{"),
  skipping("rule resizebox multirow", "*[{{"),
  skipping("addcontentsline definecolor providecolor", "{{{"),
  skipping("fcolorbox", "[{[{"),
  skipping("colorlet newunicodechar lstdefinestyle settoheight settodepth numberwithin", "{{"),
  skipping("newcolumntype", "{[{"),
  skipping("newcounter raisebox", "{[["),
  skipping("parbox", "[[[{"),
  ["hbox vbox vtop", ({ input }) => input.take(boxSize)],
  ["kern raise lower", skipLength],
  ["penalty", ({ input }) => input.take(/-?\d+/y)],
  ["openout closeout", ({ input }) => input.take(/\\[a-zA-Z]+(?: ?= ?[\w./-]+)?/y)],
  ["hrule vrule", skipRule],
  ["quad qquad enspace enskip thinspace space hfill hfil dotfill hrulefill newblock , ; : >", (tex) => tex.text(" ")],
  ["hspace hskip", horizontalSpace],
  ["vskip", verticalSpace],
  [
    "par endgraf smallskip medskip bigskip vfill vfil newpage clearpage cleardoublepage eject filbreak goodbreak",
    ({ writer }) => writer.endParagraph(),
  ],
  ["\\ newline linebreak break cr kill tabularnewline", breakLine],
];

export function skipLength({ input }: Tex): void {
  input.take(glue);
}

function skipRule({ input }: Tex): void {
  while (input.take(ruleSize));
}

function horizontalSpace(tex: Tex, name: string): void {
  if (name === "hskip") tex.input.take(glue);
  else skipArguments(tex, "*{");
  tex.text(" ");
}

function verticalSpace({ input, writer }: Tex): void {
  input.take(glue);
  writer.endParagraph();
}

/** The star and length that may follow `\\`. */
export const lineSpacing = /\*?(?:\[[-\d.\\][\w .\\]{0,30}\])?/y;

function breakLine({ input, writer }: Tex): void {
  input.take(lineSpacing);
  input.skipSpace();
  writer.write(lineBreak);
}
