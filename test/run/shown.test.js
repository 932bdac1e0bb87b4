// Chunks whose output the page shows: failures, limits and the cache.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { eventually, served } from "../serve/support.js";
import { needs } from "../support/needs.js";
import { woven } from "../support/sites.js";
import { filesIn, folderWith, launcher, writeFiles } from "../support/webs.js";
import { chunk, isAlive, page, project, ran } from "./support.js";

const demo = (...chunks) => ({ "demo.md": page(...chunks) });

test("the expanded chunk runs in the web's folder", async () => {
  const { outputs, folder } = await ran(demo(chunk("Try (run)", "pwd\n{{Greet}}"), chunk("Greet", "echo héllo")));
  expect(outputs).toEqual([{ kind: "text", text: `${folder}\nhéllo\n` }]);
});

test("output is text, unless the chunk asks for markup, and then it is held to the rules of commentary", async () => {
  const code = "printf '**bo%s** <script>x</script>\\033[1m!' ld";
  const html = async (options) =>
    (await woven(demo(chunk(`Try (${options})`, code)), { entry: "demo.md", allowRun: true })).site.get("index.html");
  expect(await html("run")).toContain("<samp>**bold** &lt;script>x&lt;/script>!</samp>");
  expect(await html("run, markup")).toMatch(/<p><strong>bold<\/strong> [^<x]*!<\/p>/);
});

describe("a failure", () => {
  test.each([
    ["sh", "no-such-command"],
    ["bash", "no-such-command"],
    ["python", "1 / 0"],
    ["javascript", "throw new Error()"],
    ["perl", "die"],
  ])("in %s is reported at its line in the web", async (language, code) => {
    needs({ python: "python3", javascript: "node" }[language] ?? language);
    const { diagnostics } = await ran(demo(chunk("Try (run)", "{{Inner}}", language), chunk("Inner", code, language)));
    expect(diagnostics).toMatchObject([
      { severity: "error", position: { line: 14 }, hint: expect.stringMatching(/demo\.md\D+14/) },
    ]);
  });

  test("gives the standard error, and writes nothing", () => {
    const { weave, folder } = project(demo(chunk("Try (run)", "echo half; echo no $((1 + 1)) >&2; exit 3")));
    const { status, stderr } = weave("build", "demo.md", "--allow-run");
    expect(stderr).toMatch(/^demo.md:5:1: error: "Try" failed with exit status 3\n.*no 2\n/s);
    expect([status, filesIn(folder)]).toEqual([1, ["demo.md"]]);
  });

  test("names a missing interpreter, and a language that has none", async () => {
    const interpreter = new Map([["ruby", ["no-such-ruby"]]]);
    const { said } = await ran(demo(chunk("A (run)", "1", "ruby"), chunk("B (run)", "1", "lua")), { interpreter });
    expect(said).toEqual([
      '5: error: "A" needs the program no-such-ruby, which was not found',
      '11: error: "B" is in the language lua, for which there is no interpreter',
    ]);
  });
});

describe("the whole process group is ended", () => {
  const lingering = (last) => demo(chunk("Try (run)", `sleep 100 &\necho $! > pid\n${last}`));

  test.each([
    ["wait", ["--run-timeout", "1"], "limit of 1 second"],
    ["while :; do echo y; done", ["--run-output-limit", "5000"], "limit of 5,000 bytes of output"],
    ["cat /dev/zero >&2", [], "limit of 16,000,000 bytes of output"],
    ["true", [], ""],
  ])("after %s %j", async (last, flags, message) => {
    const { weave, read } = project(lingering(last));
    const { status, stderr } = weave("build", "demo.md", "--allow-run", ...flags);
    expect([status, stderr]).toEqual([message ? 1 : 0, expect.stringContaining(message)]);
    await eventually(() => isAlive(read("pid"))).toBe(false);
  });

  test.each([
    ["build", "demo.md", "--allow-run"],
    ["run", "Try", "--web", "demo.md"],
  ])("on Ctrl-C in %s", async (...words) => {
    const temporary = folderWith();
    const { folder, env, has, read } = project(lingering("wait"), { TMPDIR: temporary });
    const child = spawn(process.execPath, [launcher, ...words], { cwd: folder, env });
    await eventually(() => has("pid") && isAlive(read("pid"))).toBe(true);
    child.kill("SIGINT");
    const [status, signal] = await once(child, "exit");
    expect(signal === "SIGINT" || status === 130).toBe(true);
    await eventually(() => isAlive(read("pid"))).toBe(false);
    expect(filesIn(temporary)).toEqual([]);
  });
});

describe("the cache", () => {
  const counting = (prose, word, last = "") => ({
    "demo.md": `${page(`${prose}\n\n`, chunk("Try (run)", `echo {{Word}} >> log\n${last}`), chunk("Word", word))}`,
  });

  test("goes by the expanded code, and --no-cache passes it by", () => {
    const { weave, folder, read } = project(counting("First.", "a"));
    const build = (...flags) => weave("build", "demo.md", "--allow-run", ...flags);
    build();
    writeFiles(folder, counting("Second.\n\nMore.", "a"));
    build();
    expect(read("log")).toBe("a\n");
    writeFiles(folder, counting("Second.", "b"));
    build();
    build("--no-cache");
    expect(read("log")).toBe("a\nb\nb\n");
  });

  test("does not carry a failure over to the next build", () => {
    const { weave, folder } = project(demo(chunk("Try (run)", "cat data")));
    expect(weave("build", "demo.md", "--allow-run").status).toBe(1);
    writeFiles(folder, { data: "here" });
    expect(weave("build", "demo.md", "--allow-run").status).toBe(0);
  });

  test("keeps serve from running anything again for an edit to prose, even a chunk that failed", async () => {
    const { folder, read } = project(counting("First.", "a"));
    const { text, site } = await served(`${folder}/demo.md`, { allowRun: true });
    expect(await text("/")).toContain("First.");
    writeFiles(folder, counting("Second.\n\nMore.", "a"));
    await eventually(() => text("/")).toContain("Second.");
    const lineOfFault = async () => (await text("/")) && site.diagnostics[0]?.position.line;
    writeFiles(folder, counting("Third.", "b", "false"));
    await eventually(lineOfFault).toBe(7);
    writeFiles(folder, counting("Fourth.\n\nMore.", "b", "false"));
    await eventually(lineOfFault).toBe(9);
    expect(read("log")).toBe("a\nb\n");
  });
});
