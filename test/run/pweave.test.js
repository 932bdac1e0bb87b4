// Pweave: its syntaxes and options, the shared process, and the processors.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { needs } from "../support/needs.js";
import { faultsOf, woven } from "../support/sites.js";
import { read, repository, writeFiles } from "../support/webs.js";
import { cell, fence, project, ran, systemPython } from "./support.js";

const fork = (...cells) => ran({ "a.tex_pweave": `Prose.\n${cells.join("")}` });
const texts = ({ outputs }) => outputs.map(({ text, markdown, kind }) => text ?? markdown ?? kind);
const plot = "import matplotlib.pyplot as plt\nplt.plot([1, 2])";

describe("reading", () => {
  test.each([
    ["a.rst_pweave", "Prose.\n\n  <<one>>= ignored\nx = 1\n@\n<<#off>>=\nno\n@\n<<>>=\ny = 2\n@\n"],
    ["a.texw", "Prose.\n<<echo=False>>=\nx = 1\n@\n<<evaluate=False>>=\ny = 2\n@"],
    ["a.pmd", `Prose.\n\n${fence("python, echo=False", "x = 1")}${fence("c", "no")}${fence("{python two}", "y = 2")}`],
  ])("%s tangles to the bodies of its chunks", async (name, text) => {
    expect((await ran({ [name]: text }, { allowRun: false })).targets).toEqual({ "a.py": "x = 1\ny = 2\n" });
  });

  test("a script has its prose in comments", needs("python3"), async () => {
    const result = await ran(
      { "a.py": "#' Prose.\n\nx = 1\n#+ results='hidden'\nprint(x)\n#' More.\nprint(x + 1)\n" },
      { notation: "pweave" },
    );
    expect([texts(result), Object.keys(result.targets)]).toEqual([["2\n"], []]);
  });

  test(
    "a decorator closes a chunk only in the fork, which also drops an unclosed chunk, with warnings",
    needs("python3"),
    async () => {
      const text = `${cell("", "x = 1\n@staticmethod\ndef f(): pass")}<<>>=\ny = 2\n`;
      const { targets, said } = await ran({ "a.tex_pweave": text });
      expect([targets["a.py"], said]).toEqual([
        "x = 1\n",
        [expect.stringMatching(/^3: warning/), expect.stringMatching(/^7: warning/)],
      ]);
      expect((await ran({ "a.texw": text })).targets["a.py"]).toContain("def f");
    },
  );

  test("autowrap and helloworld need no run", async () => {
    const text =
      cell("p=autowrap, emph_wrapped=cat#cat food, textbf_wrapped=a.b", "cat food, !!cat, cat, a.b, a-b, \\$$") +
      cell("p=helloworld", "x");
    const { site, messages } = await woven({ "a.tex_pweave": text }, { entry: "a.tex_pweave" });
    expect(site.get("index.html")).toMatch(
      /<em>cat food<\/em>, cat, <em>cat<\/em>, <strong>a.b<\/strong>, a-b, \$.*Hello World!/s,
    );
    expect(messages).toEqual([]);
  });

  test("code in prose is shown, with a warning", async () => {
    const { site, messages } = await woven({ "a.texw": "It is <%= x %> now." }, { entry: "a.texw" });
    expect(site.get("index.html")).toContain("<code>&lt;%= x %></code> now.");
    expect(messages).toEqual(["code in prose is shown, and not run"]);
  });
});

describe("running", needs("python3"), () => {
  test("chunks share one process, and a lone expression prints its value", async () => {
    const result = await fork(
      cell("", "import os\nx = os.getpid()"),
      cell("", "x == os.getpid()"),
      cell("", "print('é'); os.system('echo child')"),
    );
    expect(texts(result)).toEqual(["True\n", "é\nchild\n"]);
  });

  test.each([
    ["evaluate=FALSE", "print(1)", []],
    ["evaluate = False", "print(1)", []],
    ["results='hidden'", "print(1)", []],
    ["results=tex", "print(r'\\emph{a} \\& b')", [expect.stringMatching(/^\*a\* \\?& b$/)]],
    ['results="rst"', "print('``a``')", ["`a`"]],
    [
      "term=True, evaluate=false",
      "x = 2\nfor n in [x]:\n    print(n)\n\nx * 2",
      [">>> x = 2\n>>> for n in [x]:\n...     print(n)\n2\n>>> x * 2\n4\n"],
    ],
  ])("with %s", async (options, code, expected) => {
    expect(texts(await fork(cell(options, code)))).toEqual(expected);
  });

  test("echo hides the code and not its output", async () => {
    const { site } = await woven(
      { "a.texw": cell("echo=False", "secret = 6\nprint(secret * 7)") },
      { entry: "a.texw", allowRun: true },
    );
    expect(site.get("index.html")).toContain("<samp>42</samp>");
    expect(site.get("index.html")).not.toContain("secret");
  });

  test("an incomplete chunk waits for the next", async () => {
    expect(texts(await fork(cell("complete=False", "for n in [1, 2]:"), cell("", "    print(n)")))).toEqual(["1\n2\n"]);
  });

  test("figures are taken on request in the fork, and unless refused upstream", needs("matplotlib"), async () => {
    const { outputs } = await fork(cell("", plot), cell('fig=true, caption="Up, up", width=8 cm', "plt.plot([2, 1])"));
    expect(outputs).toMatchObject([{ kind: "figure", name: "Fig1.png", caption: "Up, up", width: "8 cm" }]);
    expect(outputs[0].bytes.subarray(1, 4).toString()).toBe("PNG");

    const cells = [
      cell("f_size=(2, 1), dpi=50, caption='It\\'s, so', width='0.5\\\\linewidth'", plot),
      cell("include=False", plot),
      cell("fig=False", plot),
    ];
    const upstream = (await ran({ "a.texw": cells.join("") })).outputs;
    expect(upstream).toMatchObject([{ caption: "It's, so", width: "50%" }]);
    expect(upstream[0].bytes.readUInt32BE(16)).toBe(100);
  });

  test.each([
    [
      "",
      "x = 1\nf()",
      "8: error: this chunk failed with exit status 1",
      /a.tex_pweave", line 3, in f.*ZeroDivisionError/s,
    ],
    ["", "print 1", "7: error: this chunk failed with exit status 1", /SyntaxError/],
    [
      "p=table, echo=true",
      "rows = []",
      "6: error: this chunk failed with exit status 1",
      /needs a list named tablerows/,
    ],
    ["", "raise SystemExit", "6: error: this chunk ended the Python process that the document's chunks share", /^$/],
  ])("a failure of %j %j is at its line, and ends the document", async (options, code, message, hint) => {
    const { said, diagnostics, outputs } = await fork(
      cell("", "def f(): 1 / 0"),
      cell(options, code),
      cell("", "print(1)"),
    );
    expect([said, outputs]).toEqual([[message], []]);
    expect(diagnostics[0].hint ?? "").toMatch(hint);
    expect(diagnostics[0].hint ?? "").not.toContain("driver");
  });

  test("the limits apply to each chunk", async () => {
    const web = { "a.texw": cell("", "print('x' * 900)").repeat(3) + cell("", "print('x' * 1100)") };
    expect((await ran(web, { runOutputLimit: 1000 })).said).toEqual([
      "13: error: this chunk was stopped at the limit of 1,000 bytes of output",
    ]);
    expect((await ran({ "a.texw": cell("", "while True: pass") }, { runTimeout: 1 })).said[0]).toContain(
      "limit of 1 second",
    );
  });

  test("an unknown processor gives way to the default", async () => {
    const result = await fork(cell("p=../odd", "1 + 1"));
    expect([texts(result), result.said]).toEqual([
      ["2\n"],
      ['2: warning: unknown processor "../odd": the default one is used'],
    ]);
  });

  test("a result is cached with all that ran before it, and with its processor", () => {
    const version = (prose, first, factor) => ({
      "a.texw": `${prose}\n${cell(`caption="${prose.length}"`, `x = ${first}`)}${cell("p='times'", "open('log', 'a').write(f'{x * factor} ')")}`,
      "own/times.py": `def process(chunk):\n    chunk.namespace["factor"] = ${factor}\n    chunk.run()\n`,
    });
    const web = project({});
    for (const each of [
      ["A.", 1, 1],
      ["More\n\nprose.", 1, 1],
      ["A.", 2, 1],
      ["A.", 2, 5],
    ]) {
      writeFiles(web.folder, version(...each));
      expect(web.weave("export", "a.texw", "--allow-run", "--plugins", "own").stderr).toBe("");
    }
    expect(web.read("log")).toBe("1 2 10 ");
  });
});

describe("a document with a table and a plot", needs("matplotlib"), () => {
  const name = "cooling.tex_pweave";
  const open = () => project({ [name]: read(repository, "test/fixtures/pweave", name) });
  const flags = ["--allow-run", "--interpreter", `python=${systemPython}`];

  test("gives a real table and a captioned figure", async () => {
    const options = { entry: name, allowRun: true, interpreter: new Map([["python", [systemPython]]]) };
    const { site, messages } = await woven(open().folder, options);
    expect([messages, faultsOf(site)]).toEqual([[], []]);
    expect(site.get("index.html")).toContain('<th scope="row">China</th><td>95</td><td>76</td><td>61</td><td>43</td>');
    expect(site.get("index.html")).toMatch(/<img src="[^"]*Fig1.png"[^>]*><figcaption>Three cups, cooling/);
  });

  test("leaves out of the script a table that does not echo", () => {
    const { stdout } = open().weave("tangle", name, "--stdout");
    expect([stdout.includes("tablerows"), stdout.includes("plt.legend()")]).toEqual([false, true]);
  });

  test("is exported with its results", () => {
    const { weave, has } = open();
    expect(weave("export", name, ...flags).stdout).toMatch(
      /ten minutes: 61\.2.*\| China \| 95 \| 76 \|.*data:image\/png/s,
    );
    expect(weave("export", name, ...flags, "--format", "latex", "--figures", "art").stdout).toContain("art/Fig1.png");
    expect(has(join("art", "Fig1.png"))).toBe(true);
  });
});
