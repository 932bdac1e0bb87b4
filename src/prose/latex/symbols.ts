// Commands and ligatures that stand for characters.
import type { Commands, Tex } from "./tex.ts";

/** From entries such as `ss=ß`. */
function table(entries: string): Map<string, string> {
  const pairs = entries.trim().split(/\s+/);
  return new Map(pairs.map((pair) => [pair.slice(0, pair.indexOf("=", 1)), pair.slice(pair.indexOf("=", 1) + 1)]));
}

export const symbols: ReadonlyMap<string, string> = table(`
  #=# $=$ %=% &=& _=_ {={ }=} TeX=TeX LaTeX=LaTeX LaTeXe=LaTeX2ε BibTeX=BibTeX
  ss=ß ae=æ AE=Æ oe=œ OE=Œ o=ø O=Ø aa=å AA=Å l=ł L=Ł i=ı j=ȷ
  S=§ P=¶ dag=† ddag=‡ copyright=© textcopyright=© textregistered=® texttrademark=™ pounds=£ euro=€ texteuro=€
  dots=… ldots=… textellipsis=… textemdash=— textendash=– textbullet=• textdegree=° checkmark=✓ slash=/
  textbackslash=\\ backslash=\\ textasciitilde=~ textasciicircum=^ textunderscore=_ textbar=| textless=< textgreater=>
  textbraceleft={ textbraceright=} textdollar=$ textquotesingle=' textquotedbl=" textasciigrave=\` lbrack=[ rbrack=]
  lq=‘ rq=’ textquoteleft=‘ textquoteright=’ textquotedblleft=“ textquotedblright=” guillemotleft=« guillemotright=»
  LA=⟨ RA=⟩ textlangle=⟨ textrangle=⟩ textrightarrow=→ textvisiblespace=␣ qed=∎
  eg=e.g. ie=i.e. Eg=E.g. Ie=I.e. etc=etc. cf=cf.`);

export const ligatures: ReadonlyMap<string, string> = table("---=— --=– ``=“ ''=” `=‘ '=’");

const accents = table(
  "`=\u0300 '=\u0301 ^=\u0302 ~=\u0303 ==\u0304 u=\u0306 .=\u0307 \"=\u0308 r=\u030a H=\u030b v=\u030c d=\u0323 c=\u0327 k=\u0328 b=\u0331",
);

export const characterCommands: Commands = [
  [[...accents.keys()].join(" "), accent],
  ["char", (tex) => tex.text(character(tex.input.take(/(?:`\\?.|\d{1,7}|'[0-7]{1,7}|"[\dA-F]{1,6}) ?/uy) ?? ""))],
  ["symbol", (tex) => tex.text(character(tex.input.argument()))],
  ["string", (tex) => tex.text(tex.input.take(/\\[a-zA-Z@]+|\\?./uy) ?? "")],
];

function accent(tex: Tex, name: string): void {
  // `\~{}` and `\^ ` are how the characters themselves are typed.
  const isBare = /[~^]/.test(name) && (tex.group.style.code || /\s/.test(tex.input.peek()));
  const base = isBare ? "" : tex.input.argument().replace(/^\\([ij])\b\s*/, "$1");
  if (/^\p{L}/u.test(base)) tex.input.push(base.replace(/^./u, `$&${accents.get(name)}`).normalize());
  else {
    if (!/[a-zA-Z]/.test(name)) tex.text(name);
    tex.input.push(base);
  }
}

function character(number: string): string {
  if (number.startsWith("`")) return number.replace(/^`\\?(.) ?$/u, "$1");
  const code = Number(number.replace("'", "0o").replace('"', "0x"));
  return Number.isInteger(code) && code >= 32 && code < 0xd800 ? String.fromCodePoint(code) : "";
}
