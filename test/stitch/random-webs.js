// Random webs in every notation, and random edits of what they tangle to.

const fenced = (info, code, margin = "") => [`\`\`\`${info}`, ...code, "```"].map((line) => (margin + line).trimEnd());
const inweb = (open, close, body) => ({
  inline: true,
  use: (name) => open + name + close,
  chunk: (name, code, isFirst) =>
    body(
      `${open}${name}${close}${name === "root" && isFirst ? " (tangled to out.js)" : ""} ${isFirst ? "" : "+"}=`,
      code,
    ),
});
const entangled = (margin) => ({
  file: "web.md",
  use: (name) => `<<${name}>>`,
  chunk: (name, code) => fenced(`{.python ${name === "root" ? "file=out.py" : `#${name}`}}`, code, margin),
  prose: (words) => (margin ? `- ${words}` : words),
});

/** A notation without `use` has one program, in order. */
export const notations = {
  "Inweb's Markdown": { file: "web.md", ...inweb("{{", "}}", (header, code) => [header, "", ...fenced("js", code)]) },
  "Inweb's Markdown, indented": {
    file: "web.md",
    ...inweb("{{", "}}", (header, code) => [header, "", ...code.map((line) => line && `\t${line}`)]),
  },
  "Inweb's classic": {
    file: "web.w",
    head: ["Title: Web", "Language: JavaScript", ""],
    ...inweb("@<", "@>", (header, code) => [header, ...code]),
    prose: (words) => `@ ${words}`,
  },
  noweb: {
    file: "web.nw",
    inline: true,
    use: (name) => `<<${name}>>`,
    chunk: (name, code) => [`<<${name === "root" ? "out.py" : name}>>=`, ...code, "@"],
  },
  Axiom: {
    file: "web.pamphlet",
    isFlat: true,
    use: (name) => `\\getchunk{${name}}`,
    chunk: (name, code) => [`\\begin{chunk}{${name === "root" ? "*" : name}}`, ...code, "\\end{chunk}"],
  },
  Entangled: entangled(""),
  "Entangled, in a list": entangled("  "),
  Pangler: {
    file: "web.md",
    use: (name) => `<<${name}>>`,
    chunk: (name, code) => fenced(`{#${name === "root" ? "out.rs" : name} .rust}`, code, "> "),
  },
  Yarner: {
    file: "web.md",
    use: (name) => `// ==> ${name}.`,
    chunk: (name, code) => fenced("rust", [`//- ${name === "root" ? "file:out.rs" : name}`, ...code]),
  },
  Markion: {
    file: "web.md",
    inline: true,
    hasOnePiece: true,
    use: (name) => `[[ include ${name} ]]`,
    chunk: (name, code) => fenced(name === "root" ? "sh file out.sh" : `sh block ${name}`, code),
  },
  "Organic Markdown": {
    file: "web.o.md",
    hasOnePiece: true,
    use: (name) => `@<${name}@>`,
    chunk: (name, code) => fenced(`python {${name === "root" ? "tangle=out.py" : `name=${name}`}}`, code),
  },
  "Org Babel": {
    file: "web.org",
    use: (name) => `<<${name}>>`,
    // Org takes off the indent that all of a block's lines have, unless it is told not to.
    chunk: (name, code) => [
      `#+begin_src python -i :noweb yes ${name === "root" ? ":tangle out.py :padline no" : `:noweb-ref ${name}`}`,
      ...code,
      "#+end_src",
    ],
  },
  CWEB: {
    file: "web.w",
    head: ["@* A web."],
    inline: true,
    use: (name) => `@<${name}@>`,
    chunk: (name, code) => [name === "root" ? "@c" : `@<${name}@>=`, ...code],
    prose: (words) => `@ ${words}`,
  },
  RWEB: {
    file: "web.rweb",
    use: (name) => `{<<${name}>>}`,
    chunk: (name, code) => [`<<${name === "root" ? "" : name}{`, ...code, "}>>"],
  },
  "Bird tracks": { file: "Web.lhs", margin: "  ", chunk: (_, code) => code.map((line) => line && `> ${line}`) },
  pnw: { file: "web.py.pnw", prose: () => "", chunk: (name, code) => [`#@chunk(${name})`, ...code, "#@end"] },
  Nim: { file: "web.nim", head: ["#? literate", ""], chunk: (_, code) => code.map((line) => line && `    ${line}`) },
  Pweave: { file: "web.texw", chunk: (_, code) => ["<<>>=", ...code, "@"] },
};

/** Gives whole numbers below a bound, the same for the same seed. */
export function dice(seed) {
  let state = seed * 2654435761 + 1;
  return (bound) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % bound;
  };
}

/** `frame` is every line of it that is not code. With `shared`, one chunk is used twice. */
export function randomWeb(notation, roll, { shared = false } = {}) {
  const { use, inline, isFlat, hasOnePiece, head = [], prose = (words) => words } = notation;
  let serial = 0;
  const statement = () => `v${++serial} = f(${serial}, w)`;
  const pieces = [];
  const uses = [];
  const useOf = (name) => uses[uses.push(use(name)) - 1];
  const define = (name, depth) => {
    const own = Array.from({ length: hasOnePiece ? 1 : 1 + roll(use ? 2 : 1) }, () => []);
    for (const [at, code] of own.entries()) pieces.push({ name, code, isFirst: at === 0 });
    for (const code of own) {
      for (let count = 2 + roll(3); count > 0; count--) {
        const kind = roll(8);
        const indent = isFlat ? "" : "  ".repeat(roll(2));
        if (kind < 2 && use && depth < 2) code.push(indent + useOf(define(`c${++serial}`, depth + 1)));
        else if (kind === 2) code.push(`if (v${++serial}) {`, `  ${statement()}`, "}");
        else if (kind === 3 && code.length > 0) code.push("", statement());
        else if (kind === 4 && inline) {
          const value = `e${++serial}`;
          pieces.push({ name: value, code: [`a${serial} + b`], isFirst: true });
          code.push(`v${serial} = g(${useOf(value)}, w)`);
        } else code.push(statement());
      }
    }
    return name;
  };
  for (let count = use ? 1 : 3; count > 0; count--) define(use ? "root" : `p${count}`, 0);
  if (shared) {
    pieces[0].code.push("first()", useOf("twice"), "between()", (isFlat ? "" : "  ") + useOf("twice"), "last()");
    pieces.push({ name: "twice", code: ["one(1)", "two(2)", "three(3)"], isFirst: true });
  }
  const spelt = (codeOf) => [
    ...head,
    ...pieces.flatMap(({ name, code, isFirst }, at) => [
      prose(`Words about part ${at}.`),
      "",
      ...notation.chunk(name, codeOf(code), isFirst),
      "",
    ]),
  ];
  return { text: `${spelt((code) => code).join("\n")}\n`, frame: spelt(() => []).filter(Boolean), uses };
}

/** Text that one notation or another takes for its own. */
const awkward = [
  "x = {{root}}",
  "{{c1}}",
  "y = <<c2>> + 1",
  "<<c1>>=",
  "z = @<c1@>",
  "@ not prose",
  "@decorator",
  "```",
  "a = b << 2 >> 1",
  "style = {{ top: 0 }}",
  "// ==> c1.",
  "\\end{chunk}",
  "}>>",
  "naïve = '日本語'",
];

const indentOf = (line = "") => /^\s*/.exec(line)[0];

/** Changes `lines` in place. It leaves alone those that `isOwn` rejects, which weave added. */
export function randomEdit(lines, roll, { isOwn, margin = "", isPlain = false }) {
  const own = [...lines.keys()].filter((at) => isOwn(lines[at]));
  const at = own[roll(own.length)];
  const line = lines[at];
  const indent = indentOf(line);
  const fresh = `n${roll(1e6)}`;
  const edits = [
    () => lines.splice(at, 1, line.replace(/\w+|\}/, fresh)),
    () => lines.splice(at, 1, `${line} + ${fresh}`),
    () => lines.splice(at + 1, 0, `${indent}${fresh}()`),
    () => lines.splice(at, 0, `${indent}${fresh}()`, `${indent}  .then(${fresh})`),
    () => lines.splice(at, 1, line.replace(", w", `,\n${indent}    w`)),
    () => lines.splice(at, 1, `${indent}try {`, `  ${line}`, `${indent}} // ${fresh}`),
    () => lines.splice(at, 1),
    () => lines.splice(at + 1, 0, "", `${indent}${fresh}()`),
    () => lines.splice(at + 1, 0, `${margin}${fresh}()`),
    () => lines.splice(own[roll(own.length)], 0, ...lines.splice(at, 1)),
    () => lines.splice(at + 1, 0, indent + awkward[roll(awkward.length)]),
  ];
  edits[roll(isPlain ? 4 : edits.length)]();
}
