// How each notation that `weave init` offers spells the parts of a section.

export interface StarterCode {
  readonly name: string;
  readonly language: string;
  readonly text: string;
  /** The target that it is the whole of. */
  readonly file?: string;
  /** It is used in another section. */
  readonly shared?: boolean;
}

export interface StarterSpelling {
  /** For the contents file, where the extension doesn't say. */
  readonly notation?: string;
  readonly extension: string;
  /** A use must start its line, so a chunk brings its own indent. */
  readonly usesAtMargin?: boolean;
  /** A chunk can be used only in its own section. */
  readonly namesAreLocal?: boolean;
  opening(title: string, purpose: string): string;
  paragraph(heading: string, prose: string): string;
  chunk(code: StarterCode): string;
  use(name: string): string;
}

const fenced = (info: string, text: string): string => `\`\`\`${info}\n${text}\n\`\`\``;
const slug = (name: string): string => name.toLowerCase().replaceAll(" ", "-");
const inwebOptions = ({ file, shared }: StarterCode): string =>
  file ? ` (tangled to ${file})` : shared ? " (webwide)" : "";

const markdown = {
  extension: "md",
  opening: (title: string, purpose: string) => `# ${title}\n\n_${purpose}_`,
  paragraph: (heading: string, prose: string) => `## ${heading}\n\n${prose}`,
};

const latex = {
  opening: (_title: string, purpose: string) => purpose,
  paragraph: (heading: string, prose: string) => `\\subsection{${heading}}\n\n${prose}`,
};

const markdowncode: StarterSpelling = {
  ...markdown,
  chunk: (code) => `{{${code.name}}}${inwebOptions(code)} =\n\n${fenced(code.language, code.text)}`,
  use: (name) => `{{${name}}}`,
};

const inwebclassic: StarterSpelling = {
  extension: "w",
  opening: (title, purpose) => `${title}.\n\n${purpose}`,
  paragraph: (heading, prose) => `@h ${heading}.\n${prose}`,
  chunk: (code) => `@<${code.name}@>${inwebOptions(code)} =\n${code.text}`,
  use: (name) => `@<${name}@>`,
};

const noweb: StarterSpelling = {
  ...latex,
  extension: "nw",
  chunk: ({ name, file, text }) => `<<${file ?? name}>>=\n${text}\n@`,
  use: (name) => `<<${name}>>`,
};

const axiom: StarterSpelling = {
  ...latex,
  extension: "pamphlet",
  usesAtMargin: true,
  namesAreLocal: true,
  chunk: ({ name, file, text }) => `\\begin{chunk}{${file ?? name}}\n${text}\n\\end{chunk}`,
  use: (name) => `\\getchunk{${name}}`,
};

const entangled: StarterSpelling = {
  ...markdown,
  notation: "entangled",
  chunk: ({ name, file, language, text }) =>
    fenced(` {.${language} ${file ? `file=${file}` : `#${slug(name)}`}}`, text),
  use: (name) => `<<${slug(name)}>>`,
};

const yarner: StarterSpelling = {
  ...markdown,
  notation: "yarner",
  namesAreLocal: true,
  chunk: ({ name, file, language, text }) => fenced(language, `//- ${file ? `file:${file}` : name}\n${text}`),
  use: (name) => `// ==> ${name}.`,
};

const markion: StarterSpelling = {
  ...markdown,
  notation: "markion",
  namesAreLocal: true,
  chunk: ({ name, file, language, text }) =>
    fenced(`${language} ${file ? `file ${file}` : `block ${slug(name)}`}`, text),
  use: (name) => `[[ include ${slug(name)} ]]`,
};

/** Plain Markdown has no chunks, so whoever asks for it to write a program in gets the kind that has. */
export const spellings: ReadonlyMap<string, StarterSpelling> = new Map(
  Object.entries({ markdowncode, markdown: markdowncode, inwebclassic, noweb, axiom, entangled, yarner, markion }),
);
