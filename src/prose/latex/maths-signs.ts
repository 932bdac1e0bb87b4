// Tells maths by its commands, for where a macro that we cannot follow would have begun the formula.
import type { Tex } from "./tex.ts";

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Each is a whole formula by itself, and an error in text. */
export const mathsSymbols: ReadonlySet<string> = words(`
  alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho sigma tau upsilon
  phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega
  rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow Longrightarrow hookrightarrow
  uparrow downarrow Uparrow Downarrow mapsto leadsto gets langle rangle lceil rceil lfloor rfloor llbracket rrbracket
  vdash dashv models leq geq neq equiv approx simeq prec succ notin subset subseteq supset supseteq sqsubseteq
  cup cap sqcup sqcap setminus wedge vee land lor lnot neg oplus otimes cdot cdots circ pm infty emptyset forall bot`);

const mathsWithArguments = words(`
  frac dfrac tfrac genfrac sqrt binom mathit mathtt mathrm mathbf mathsf mathcal mathbb mathrel mathbin widehat
  inferrule infer inference`);

/** What is maths or code already, and so says nothing of the text round it. */
const setApart = /\$[^$]*\$|\\\((?:[^\\]|\\(?![()]))*\\\)|\[\[[^\]\n]{0,200}\]\]|\\ensuremath[\s\S]*|\\ifmmode[\s\S]*/g;
/** Three plain words in a row. */
const sentence = /(?<![\\\w])[a-zA-Z]{2,30} [a-z]{2,30} [a-z]{2}/;
const inText = /\\(?:text\w{0,10}|[mh]box) ?\{[^{}]*\}/g;

export function isFormula(tex: Tex, source: string): boolean {
  if (sentence.test(source.replace(inText, "")) || /\\(?:begin|\[)/.test(source)) return false;
  const waiting = [source];
  const seen = new Set<string>();
  for (const text of waiting) {
    for (const [, name = ""] of text.replace(setApart, "").matchAll(/\\([a-zA-Z]+)/g)) {
      const macro = tex.macros.get(name);
      if (!macro && (mathsSymbols.has(name) || mathsWithArguments.has(name))) return true;
      if (macro && !seen.has(name) && seen.size < mostFollowed) waiting.push(macro.body);
      if (macro) seen.add(name);
    }
  }
  return false;
}

const mostFollowed = 20;
