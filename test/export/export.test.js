import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { systemPython } from "../run/support.js";
import { needs } from "../support/needs.js";
import { filesIn, folderWith, read, repository, weave, writeFiles } from "../support/webs.js";

const fence = "```";
const chunk = (header, code, language = "js") => `${header}\n\n${fence}${language}\n${code}\n${fence}\n\n`;

function exported(files, format, ...words) {
  const [only, another] = Object.keys(files);
  const cwd = folderWith(files);
  return { cwd, ...weave(cwd, ["export", another ? "." : only, "--format", format, ...words]) };
}

const book = {
  "Contents.inweb":
    "Title: Tea & Cake_s\nAuthor: A. One\nLanguage: JavaScript\n\nChapter 1: Start\n\tBrewing\n\tServing\n",
  "Chapter 1/Brewing.md": `# Brewing

## Water

Then see //Serving// and {{Boil}}.[1] It takes $t^2$.

| Tea | Minutes |
|---|--:|
| *green* | 2 |

![A pot](pot.png)

![text](note.txt)

[1] First note.

${chunk("{{Main}} =", "function brew() {\n  {{Boil}}\n}")}${chunk("{{Boil}} =", "heat();")}${chunk("{{Boil}} +=", "wait();")}`,
  "Chapter 1/Serving.w": "Serving.\n\n@ Pour.[1]\n\n[1] Second note.\n\n@d CUPS 2\n",
  "Figures/pot.png": "",
  "note.txt": "Warm the pot.\n",
};

test("the example in the manual is true", () => {
  const manual = read(repository, "docs/export.md");
  const [, web, text] = /````markdown\n(.*?)````.*?```text\n(.*?)```/s.exec(manual);
  expect(exported({ "hello.py.md": web }, "text")).toMatchObject({ status: 0, stdout: text, stderr: "" });
});

describe("Markdown", () => {
  const { stdout } = exported(book, "markdown");

  test.each([
    ["the title and author", "# Tea & Cake\\_s\n\nA. One\n"],
    ["headings that nest", /## Chapter 1: Start\n.*\n### Brewing\n\n#### Water\n/s],
    ["numbered paragraphs, with references as links", "**§1.** Then see [Serving](#section-2) and ⟨Boil §1.1⟩.[^1]"],
    ["the anchor that a link leads to", '<a id="section-2"></a>'],
    ["footnotes numbered throughout", /\[\^1\]: First note\..*Pour\.\[\^2\]\n\n\[\^2\]: Second note\./s],
    ["tables", "| Tea | Minutes |\n| --- | --: |\n| *green* | 2 |"],
    ["figures by their path in the web", "![A pot](Figures/pot.png)"],
    ["included text", "```\nWarm the pot.\n```"],
    ["chunks, with their uses named", "⟨Main §1⟩ ≡\n\n```javascript\nfunction brew() {\n  ⟨Boil §1.1⟩\n}\n```"],
    ["continuations", "⟨Boil §1.1⟩ +≡"],
    ["constants", "define CUPS 2"],
  ])("has %s", (_, expected) => expect(stdout).toMatch(expected));

  test("fences code that holds a fence", () => {
    const { stdout } = exported({ "a.nw": "<<*>>=\n```\n@\n" }, "markdown");
    expect(stdout).toMatch(/````\w*\n```\n````/);
  });
});

test("plain text lays out a table", () => {
  expect(exported(book, "text").stdout).toContain("Tea    Minutes\n-----  -------\ngreen        2\n");
});

describe("LaTeX", () => {
  const specials = "\\input{x} $ & # % _ ^ ~ <<a>> -- λ 日";
  const awkward = {
    "Contents.inweb": `Title: ${specials}\nAuthor: ${specials}\nLanguage: C\n\nSections\n\tAll\n`,
    "All.md": `# All

## ${specials} \`${specials}\` [a](https://a.org/#b%20c~d)

${specials} <em>open <b>tags $\\frac{$ and $\\input{x}$ and $x \\lt \\R \\infin é$.[^n]

> - 1. > - - - - - [deep]

| [a] | b<br>c |
|---|---|
| * | $$x$$ and ${"long ".repeat(30)} |

$$\\begin{align}a &= b \\\\ c &= d\\end{align}$$

[^n]: \`%\` [b](https://b.org/#c)

${chunk("{{Main}} =", `\\end{verbatim}\\end{code}\n\t{{${specials.replace(/[{}]/g, "")}}}\n\x1b${"x".repeat(5000)}`, "c")}
${chunk(`{{${specials.replace(/[{}]/g, "")}}} =`, specials, "c")}`,
  };
  const { cwd, stdout } = exported(awkward, "latex");

  test("keeps titles and code as text", () => {
    expect(stdout).toContain("\\title{\\textbackslash{}input\\{x\\} \\$ \\& \\# \\% \\_ ");
    expect(stdout).toContain("\\codeline{\\textbackslash{}end\\{verbatim\\}\\textbackslash{}end\\{code\\}}");
    expect(stdout).not.toContain("\\input");
  });

  test("compiles", needs("pdflatex"), () => {
    const example = weave(cwd, ["export", join(repository, "example-web"), "--format", "latex"]).stdout;
    writeFiles(cwd, { "awkward.tex": stdout, "example.tex": example });
    for (const file of ["awkward.tex", "example.tex"]) {
      const run = spawnSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", file], {
        cwd,
        encoding: "utf8",
      });
      expect(run.status, run.stdout.slice(-1500)).toBe(0);
    }
  });
});

test("prose in LaTeX is exported in any format, with its references", () => {
  const source = "\\section{A}\\label{a}\n\\emph{See} \\ref{a}.\n\\section{B}\n<<*>>=\nx\n@\n";
  expect(exported({ "a.nw": source }, "markdown").stdout).toContain(
    '<a id="section-1-a"></a>**§1.** *See* [1](#section-1-a).',
  );
  expect(exported({ "a.nw": source }, "latex").stdout).toContain("\\emph{See} \\hyperlink{section-1-a}{1}.");
});

test("a colony is one document", () => {
  const member = (title) => `Title: ${title}\n\nSections\n\tPart\n`;
  const { stdout } = exported(
    {
      "colony.inweb":
        'Colony "Both" {\n\tmember: "one" at "one" to "docs/one"\n\tmember: "two" at "two" to "docs/two"\n}\n',
      "one/Contents.inweb": member("First"),
      "one/Part.md": "# Part\n\nSee //two: Part//.\n",
      "two/Contents.inweb": member("Second"),
      "two/Part.md": "# Part\n\nHere.\n",
    },
    "markdown",
  );
  expect(stdout).toMatch(/## First\n.*See \[Part\]\(#section-2\).*## Second\n.*Here\./s);
});

describe("chunks that run", () => {
  const pweave = { "a.mdw": "Sums.\n\n<<echo=False>>=\nprint(6 * 7, 'apples')\n@\n" };

  test("show nothing without --allow-run, and a hidden chunk is left out", () => {
    const { stdout, stderr } = exported(pweave, "text");
    expect(stdout).not.toContain("apples");
    expect(stderr).toContain("--allow-run");
  });

  test("show their results with it", needs("python3"), () => {
    expect(exported(pweave, "text", "--allow-run", "--no-cache").stdout).toContain("    42 apples\n");
  });

  test("have their figures embedded in Markdown, and saved for LaTeX", needs("matplotlib"), () => {
    const plot = {
      "a.tex_pweave": '<<fig=true, caption="A line">>=\nimport matplotlib.pyplot as p\np.plot([1, 2])\n@\n',
    };
    const running = ["--allow-run", "--no-cache", "--interpreter", `python=${systemPython}`];
    expect(exported(plot, "markdown", ...running).stdout).toMatch(/\(data:image\/[\w+]+;base64,.*\)\n\n\*A line\*/);
    const { cwd, stdout } = exported(plot, "latex", ...running, "--figures", "drawn");
    expect(filesIn(cwd)).toContain(/\\picturefile\{(drawn\/.*?)\}/.exec(stdout)[1]);
  });
});

test("a web with errors prints nothing", () => {
  const { status, stdout, stderr } = exported({ "a.nw": "<<*>>=\n<<*>>\n@\n" }, "text");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toContain("a.nw:2:");
});

test("an unknown format is wrong usage", () => {
  expect(exported(book, "pdf")).toMatchObject({ status: 2, stderr: expect.stringContaining("markdown, latex, text") });
});

test("an export leaves out a draft", () => {
  const { stdout } = exported({ "a.md": "# Ready\n", "b.md": "---\ndraft: true\n---\n# Unannounced\n" }, "markdown");
  expect(stdout).toContain("## Ready");
  expect(stdout).not.toContain("Unannounced");
});
