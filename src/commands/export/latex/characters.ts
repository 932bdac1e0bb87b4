// Keeps text as text in LaTeX, whatever characters it holds.

const spellings = new Map(
  Object.entries({
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "`": "\\textasciigrave{}",
    "\u00a0": "~",
  }),
);

/** Each of these would form a ligature with its like, or be taken for an argument of what precedes it. */
const troublesome = /([-<>,'])(?=\1)|[[\]*]/g;

export function escapeLatex(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n]|\p{Cs}/gu, "\ufffd")
    .replace(/[\\~^`\u00a0{}$&#%_]/g, (special) => spellings.get(special) ?? `\\${special}`)
    .replace(troublesome, "{$&}")
    .replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "));
}

/** Keeps every space. TeX reads a line at a time into a buffer of fixed size, so a long one is written in pieces. */
export function escapeCode(line: string): string {
  const pieces = line.replaceAll("\n", " ").match(/.{1,120}/gsu) ?? [];
  const escaped = (piece: string): string =>
    piece.split(" ").map(escapeLatex).join("\\ ").replaceAll("'", "\\textquotesingle{}");
  return pieces.map(escaped).join("{}\\allowbreak%\n{}");
}

export function escapeUrl(url: string): string {
  const unsafe = /[^\w:/?#@!&()*+,;=.%-]/gu;
  const encoded = url.replace(unsafe, (odd) => Buffer.from(odd).toString("hex").toUpperCase().replace(/../g, "%$&"));
  return encoded.replace(/[#%&]/g, "\\$&");
}

const mathsSymbols = new Map(
  `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau
  υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ≡equiv ≤leq ≥geq ≠neq
  ≈approx ∞infty ∈in ∀forall ∃exists ∧wedge ∨vee ∩cap ∪cup ⊂subset ⊆subseteq ∑sum ∏prod ∫int ∂partial ∇nabla ∘circ
  ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↔leftrightarrow ↦mapsto ⟨langle ⟩rangle ∎blacksquare ✓checkmark`
    .split(/\s+/)
    .map((entry) => [entry.charAt(0), `\\ensuremath{\\${entry.slice(1)}}`]),
);

/** pdfLaTeX stops at a character that it has not been told of. One that it has no shape for is shown by its number. */
export function characterFallbacks(document: string): string[] {
  return [...new Set(document.match(/\P{ASCII}/gu))].sort().map((character) => {
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const shape = character === "−" ? "\\ensuremath{-}" : mathsSymbols.get(character);
    return `\\fallback{${character}}{${code}}{${shape ?? `{[}U+${code}{]}`}}`;
  });
}
