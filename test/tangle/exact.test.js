// Tangling never guesses: the code is what the author wrote, or there is a warning that says how to make it so.
import { describe, expect, test } from "vitest";
import { loaded, loadedFile } from "../support/loading.js";
import { folderWith, weave, weaveInNewProcess } from "../support/webs.js";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

/** A web of one file, whose program is `main`. A chunk is its code, or its language and its code. */
async function tangled(language, main, chunks = {}, head = "") {
  const named = Object.entries(chunks).map(([name, chunk]) => {
    return `{{${name}}} =\n\n${Array.isArray(chunk) ? fence(...chunk) : fence(language, chunk)}`;
  });
  const text = [`${head}# T\n\n{{Out}} (tangled to out) =\n\n${fence(language, main)}`, ...named].join("\n");
  const { code, reports } = await loadedFile("a.md", text);
  return { text: code.out?.slice(0, -1), reports: reports.map((report) => report.replace(/^a\.md:/, "")) };
}

const quietly = (text) => ({ text, reports: [] });

describe("a chunk within a line", () => {
  test.each([
    ["sh", "echo {{X}} is up", "https://example.org/#top"],
    ["sh", "echo {{X}} done", "${p##*/}"],
    ["jsx", "const a = <div>{{X}}</div>;", "<p>See https://example.org</p>"],
    ["jsx", "const a = <p>{{X}}</p>;", "Don't see https://example.org"],
    ["js", "f({{X}});", '`see ${a ? `https://example.org` : ""} now`'],
    ["js", "f({{X}}, 1);", "/https?:\\/\\//"],
    ["ruby", "p({{X}})", "%w[#fff #000]"],
    ["haskell", "x = ({{X}}) + 1", "a --> b"],
    ["ts", "`${a.split({{X}})}`;", "/[/*]/"],
    ["css", "a { background: {{X}} red }", "url(http://example.org/a.png)"],
    ["perl", "print {{X}} + 1;", "$#list"],
    ["yaml", "a: [{{X}}, b]", "http://example.org/#top"],
    ["python", "x = {{X}} + 1", "7 // 2"],
  ])("is whole in %s: %s with %s", async (language, main, X) => {
    expect(await tangled(language, main, { X })).toEqual(quietly(main.replace("{{X}}", () => X)));
  });

  test.each([
    ["sql", "DELETE FROM {{X}} WHERE id = 7;", "orders", "-- the live table"],
    ["lua", "f({{X}})", "'--'", "-- dashes"],
    ["scheme", "(f {{X}})", "1", "; one"],
    ["erlang", "f({{X}}).", "1", "% one"],
    ["fortran-free-form", "x = {{X}} + 1", "1", "! one"],
    ["js", "f({{X}});", "/* a */", "// b"],
    ["sh", "rm {{X}} -i", "a#b", "# two"],
    ["make", "clean:\n\trm {{X}} -i", "'a # b'", "# two"],
    ["docker", "RUN echo it\\'s\nRUN rm {{X}} -i", "a", "# one"],
  ])("loses only a real closing comment in %s", async (language, main, code, comment) => {
    expect(await tangled(language, main, { X: `${code} ${comment}` })).toEqual(quietly(main.replace("{{X}}", code)));
  });

  test("is left alone where there is no grammar, with a warning that a forced use silences", async () => {
    const { text, reports } = await tangled("mystery", "f({{X}})", { X: "a % b" });
    expect([text, reports]).toEqual(["f(a % b)", [expect.stringMatching(/^6: warning: .*cannot tell.*=>/)]]);
    expect(await tangled("mystery", "f({{=> X}})", { X: "a % b" })).toEqual(quietly("f(a % b)"));
  });

  test("warns when its comment is in another language, or when it ends a here-document", async () => {
    const sql = await tangled("sh", "psql <<EOF\nDELETE FROM {{X}} WHERE a\nEOF", { X: ["sql", "t -- live"] });
    expect(sql.reports).toEqual([expect.stringMatching(/^7: warning: "X" ends in a comment/)]);
    const document = await tangled("sh", "{{X}}; ls", { X: "cat <<EOF\na\nEOF" });
    expect(document.reports).toEqual([expect.stringContaining("last line of a here-document")]);
  });
});

describe("a chunk of several lines after other text", () => {
  test.each([
    ["name: x\nrun: y", "  - name: x\n    run: y"],
    ["with:\n  a: 1", "  - with:\n      a: 1"],
    ["name: x\n  run: y", "  - name: x\n    run: y"],
  ])("is one item of a YAML list: %j", async (X, expected) => {
    expect(await tangled("yaml", "  - {{X}}", { X })).toEqual(quietly(expected));
  });

  test.each([
    ["python", "if a: {{X}}", "f()\ng()", "f(1,\n2)"],
    ["sh", "test -f a && {{X}}", "ls\npwd", "if a\nthen\n  ls\nfi"],
    ["sh", "{{X}} > log", "ls\npwd", "# All of them.\nls \\\n-a"],
    ["js", "if (a) {{X}}", "f();\ng();", "f(() => {\n  g();\n})\n.then(h);"],
    ["yaml", "env: {{X}}", "a: 1\nb: 2", "|\n  a\n  b"],
  ])("warns in %s if %j governs only one statement", async (language, main, several, one) => {
    expect((await tangled(language, main, { X: several })).reports).toEqual([
      expect.stringMatching(/^6: warning: .*several statements/),
    ]);
    expect((await tangled(language, main, { X: one })).reports).toEqual([]);
    expect((await tangled(language, main.replace("{{", "{{=> "), { X: several })).reports).toEqual([]);
  });
});

describe("the indent of a use", () => {
  test.each([
    ["sh", "cat <<eof\none\neof"],
    ["sh", "echo 'a\nb'"],
    ["lua", "print([==[a\nb]==])"],
    ["python", 'x = """a\n b"""'],
    ["ruby", "puts <<sql\na\nsql"],
    ["ruby", "puts <<SQL\na\nSQL"],
    ["perl", "print <<SQL;\na\nSQL"],
    ["php", "echo <<<T\na\nT;"],
    ["rust", 'f(r#"a\n"b"#);'],
    ["go", "f(`a\nb`)"],
    ["sql", "SELECT 'a\nb';"],
    ["cpp", 'auto s = R"x(a\nb)x";'],
  ])("stays out of a string in %s: %j", async (language, X) => {
    expect(await tangled(language, "  {{X}}", { X: `${X}\nnext` })).toEqual(quietly(`  ${X}\n  next`));
  });

  test.each([
    ["python", 'def f():\n  """A.\n  B."""'],
    ["yaml", "a: |\n  it's\n  two\nb: 'c\n  d'"],
    ["js", "f(/`/);\ng();"],
    ["js", "/* it's `\n */"],
    ["sh", "x=$((1<<SHIFT))\nls # it's\nls"],
    ["make", "echo 'a \\\nb'"],
  ])("goes on every line in %s: %j", async (language, X) => {
    expect(await tangled(language, "  {{X}}", { X })).toEqual(quietly(X.replace(/^/gm, "  ")));
  });

  test("warns if a string seems never to end", async () => {
    const { reports } = await tangled("lua", "  {{X}}", { X: "a = [[\nb" });
    expect(reports).toEqual([expect.stringMatching(/^6: warning: .*never ends/)]);
  });

  test("within an indented here-document is only its own", async () => {
    const chunks = { X: "cat <<EOF\n  {{Y}}\nEOF", Y: "a\nb" };
    expect(await tangled("sh", "    {{X}}", chunks)).toEqual(quietly("    cat <<EOF\n  a\n  b\nEOF"));
  });
});

describe("braces in a string or a comment", () => {
  const places = [
    ["sh", "# see {{X}} below"],
    ["sh", 'echo "{{X}}"'],
    ["yaml", 'dest: "{{X}}"'],
    ["rust", 'const A: &str = r#"<a href="{{X}}">"#;'],
    ["js", "const a = `\n{{X}}\n`;"],
    ["python", 'def f():\n  """\n  {{X}}\n  """'],
    ["sql", "/*\n{{X}}\n*/"],
    ["html", "<!-- {{X}} -->"],
    ["c", 'char *a = "{{X}}";'],
  ];

  test.each(places)("are text without a word if they name no chunk: %s %j", async (language, main) => {
    expect(await tangled(language, main)).toEqual(quietly(main));
  });

  test.each(places)("warn if they name one, until the author says which is meant: %s %j", async (language, main) => {
    const withUse = (code) => tangled(language, `${code}\n{{X}}`, { X: "x" });
    const hint = /warning: {{X}} names a chunk and is left as text.*{{=> X}}.*\\{{.*verbatim/;
    expect(await withUse(main)).toEqual({ text: `${main}\nx`, reports: [expect.stringMatching(hint)] });
    expect(await withUse(main.replace("{{", "\\{{"))).toEqual(quietly(`${main}\nx`));
    expect(await withUse(main.replace("{{", "{{=> "))).toEqual(quietly(`${main.replace("{{X}}", "x")}\nx`));
  });

  test("are judged by what other chunks have opened", async () => {
    const { text } = await tangled("js", "{{Open}}\n{{X}}\n`; {{X}}", { Open: "a = `", X: "x" });
    expect(text).toBe("a = `\n{{X}}\n`; x");
  });

  test.each([
    ["js", "`${f({{X}})}`"],
    ["sh", 'echo "$(cat {{X}})"'],
    ["sh", "cat <<'EOF'\nit's # {{X}}\nEOF"],
    ["yaml", "run: |\n  # it's {{X}}"],
    ["jsx", "const a = <p>Don't {{X}}</p>;"],
    ["html", "<p>Don't {{X}}</p>"],
    ["php", '<?php f(); ?>\n<a href="b">{{X}}</a>'],
  ])("only seem to be in %s: %j", async (language, main) => {
    expect(await tangled(language, main, { X: "x" })).toEqual(quietly(main.replace("{{X}}", "x")));
  });

  test("a forced use takes no indent into the string", async () => {
    const chunks = { X: "a = `{{=> Y}}`;", Y: "b\nc" };
    expect(await tangled("js", "  {{X}}", chunks)).toEqual(quietly("  a = `b\nc`;"));
  });
});

describe("a language's own braces", () => {
  test.each([
    ["jsx", "<C value={{ user }} />"],
    ["yaml", "a: ${{ user }}"],
    ["handlebars", "<p>{{user}}</p>"],
    ["html", "<p>{{ user }}</p>"],
  ])("are text in %s, and warn if they name a chunk: %s", async (language, main) => {
    const { reports } = await tangled(language, main, { user: "x" });
    expect(reports).toEqual([expect.stringMatching(/^6: warning: .*is expanded, though/)]);
    const escaped = main.replace("{{", "\\{{");
    expect(await tangled(language, `${escaped}\n{{=> user}}`, { user: "x" })).toEqual(quietly(`${main}\nx`));
  });

  test("a shell's assignment has none", async () => {
    expect(await tangled("sh", "A={{X}}", { X: "1" })).toEqual(quietly("A=1"));
  });

  test("a verbatim chunk and its continuations are taken as they are", async () => {
    const code = '{{range .Items}}\\{{end}} "[[Title]]"';
    const web = `{{L}} (tangled to a.js, verbatim) =\n\n${fence("js", code)}\n{{L}} +=\n\n${fence("js", "{{L}}")}`;
    expect(await loadedFile("a.md", web)).toMatchObject({ code: { "a.js": `${code}\n{{L}}\n` }, reports: [] });
    expect((await tangled("text", "{{range .Items}}")).reports[0]).toMatch(/undefined chunk.*\\{{.*verbatim/);
  });

  test("a backslash that could be the program's own warns", async () => {
    expect((await tangled("go", 'a := "\\{{.X}}"')).reports).toEqual([expect.stringContaining("is not tangled")]);
    expect(await tangled("text", "\\{{range .X}}\\{{.Y}}")).toEqual(quietly("{{range .X}}{{.Y}}"));
  });

  test("a backslash goes only before a whole pair, and two of them warn", async () => {
    const main = String.raw`/\{{2}/; "\{{a: {b}}} \\\{{c}}"`;
    expect(await tangled("js", main)).toEqual(quietly(String.raw`/\{{2}/; "{{a: {b}}} \\{{c}}"`));
    expect((await tangled("js", String.raw`"C:\\{{dir}}"`)).reports).toEqual([expect.stringContaining("write three")]);
  });
});

describe("near misses warn", () => {
  test.each([
    ["{\n  {\n    Setup;\n  }\n}", /^6: warning: .*formatter/],
    ["f();\n{ { Setup } }", /^7: warning: .*formatter/],
    ["{{ Set upp }}", /^6: warning: .*did you mean "Setup"/],
  ])("in code: %j", async (main, report) => {
    expect((await tangled("js", `${main}\n{{Setup}}`, { Setup: "f();" })).reports).toEqual([
      expect.stringMatching(report),
    ]);
  });

  test.each([
    "{{B}} (tangled to b.py)",
    "{{B}}",
    "{{B}}:",
    "**{{B}}** =",
    "`{{B}}` =",
    "{{B}} = first()",
    "{{A}} +=\n\nAnd then:",
  ])("in a header: %j", async (header) => {
    const web = `    {{A}}\n\n{{A}} =\n\n${fence("python", "a()")}\n${header}\n\n${fence("python", "b()")}`;
    expect((await loadedFile("a.py.md", web)).reports).toEqual([expect.stringMatching(/^a.py.md:9: warning/)]);
  });

  test.each([
    ["    old()", "tangled all the same"],
    [`{{a.py}} =\n\n${fence("python", "old()")}`, "its code is left out"],
  ])("code in an HTML comment: %j", async (code, outcome) => {
    const { reports } = await loadedFile("b.py.md", `# B\n\n<!-- not now\n\n${code}\n\n-->\n`);
    expect(reports).toEqual([expect.stringMatching(`^b.py.md:5: warning: .*${outcome}`)]);
  });

  const contents = (...sections) => `Title: App\nLanguage: Python\n\nSections\n\t${sections.join("\n\t")}\n`;

  test("a section that the contents don't list, but no other file", async () => {
    const chunk = `# T\n\n{{A}} (tangled to a.py) =\n\n${fence("python", "a")}`;
    const others = { "README.md": chunk, "notes.md": "# Notes\n", "sort.py.md": chunk, "_draft.md": chunk };
    const { reports } = await loaded({
      "Contents.w": contents("First"),
      "First.md": chunk,
      "Second.md": chunk,
      ...others,
    });
    expect(reports).toEqual([expect.stringMatching(/^Second.md:: warning: Second.md looks like a section/)]);
  });

  test("an indented example in a fenced web", async () => {
    const { reports } = await loaded({
      "Contents.w": contents("Install", "Code"),
      "Install.md": "# Install\n\nRun:\n\n    pip install app\n",
      "Code.md": `# Code\n\n{{app.py}} =\n\n${fence("python", "print(1)")}`,
    });
    expect(reports).toEqual([expect.stringMatching(/^Install.md:5: warning: this indented block is tangled/)]);
  });

  test("but not an indented program beside its fenced header", async () => {
    const { reports } = await loadedFile("a.c.md", `    #include "a.h"\n\n{{a.h}} =\n\n${fence("c", "int a;")}`);
    expect(reports).toEqual([]);
  });

  test("a key that becomes nothing, unless the web gives it no value", async () => {
    const main = 'print("a[[Purpose]]")';
    expect((await tangled("python", main)).reports).toEqual([expect.stringContaining("becomes nothing")]);
    const web = { "Contents.w": `Purpose:\n${contents("A")}`, "A.md": `# A\n\n    ${main}\n` };
    expect(await loaded(web)).toMatchObject({ code: { "App.py": 'print("a")\n' }, reports: [] });
  });
});

test("metadata is escaped for its string, or warns, and Lua's brackets are its own", async () => {
  const head = "Title: It's $1\n\n";
  expect(await tangled("sh", 'echo "[[Title]]" [[Title]]', {}, head)).toEqual(quietly(`echo "It's \\$1" [[Title]]`));
  expect((await tangled("sh", "echo '[[Title]]'", {}, head)).reports).toEqual([expect.stringContaining("escaped")]);
  expect(await tangled("lua", "print([[Title]])", {}, head)).toEqual(quietly("print([[Title]])"));
});

test.each([
  "{{Package}} (tangled to `pkg/__init__.py`) =",
  "{{}} (tangled to pkg/__init__.py) =",
  "{{pkg/__init__.py}} =",
  "{{`pkg/__init__.py`}} =",
])("%s is a file", async (header) => {
  const web = `${header}\n\n${fence("python", "{{x.py}}")}\n{{x.py}} =\n\n${fence("python", "a")}`;
  const { code, reports } = await loadedFile("a.md", web);
  expect([code, reports]).toEqual([{ "pkg/__init__.py": "a\n" }, []]);
});

test.each([
  ["my $x = 1;\n@<A@>;", "my $x = 2;", "my $x = 1;\n{\nmy $x = 2;\n};"],
  ["@<A@>", "local $/;", "{\nlocal $/;\n}"],
  ["@<A@>;\nprint $x;", "my $x = 2;", "my $x = 2;;\nprint $x;"],
  ["my $x = f(\n@<A@>\n);", "sub { my $x; }", "my $x = f(\nsub { my $x; }\n);"],
])("in Perl a statement's variables end with its chunk if they hide others: %j", async (main, chunk, expected) => {
  const { code } = await loadedFile("a.w", `Title: A\nLanguage: Perl\n\n@ A.\n\n=\n${main}\n@<A@> =\n${chunk}\n`);
  expect(Object.values(code)).toEqual([`${expected}\n`]);
});

test("a target in a home folder is refused", () => {
  const folder = folderWith({ "a.md": `{{A}} (tangled to ~/a.lua) =\n\n${fence("lua", "a")}` });
  expect(weave(folder, ["tangle", "a.md"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("home folder"),
  });
});

test.each([
  ["no grammar for plain code", 'x = "a # b"', false],
  ["one for a comment that may swallow code", "x = 1 # b", true],
])("tangling loads %s", (_, value, loads) => {
  const main = fence("python", 'def f():\n    """Does\n    it."""\n    g({{X}}, 1)');
  const folder = folderWith({ "a.md": `{{a.py}} =\n\n${main}\n{{X}} =\n\n${fence("python", value)}` });
  const { stderr } = weaveInNewProcess(folder, ["tangle", "a.md"], { env: { ...process.env, NODE_DEBUG: "esm" } });
  expect(stderr.includes("python.mjs")).toBe(loads);
});

test("the command survives patterns that run both before and after it tunes V8", () => {
  const web = `{{Dockerfile}} =\n\n${fence("dockerfile", "RUN {{X}} && true")}\n{{X}} =\n\n${fence("dockerfile", "a\nb")}`;
  expect(weaveInNewProcess(folderWith({ "a.md": web }), ["tangle", "a.md", "--stdout"])).toMatchObject({
    status: 0,
    stdout: "RUN a\nb && true\n",
  });
});
