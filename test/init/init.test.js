import { execSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { validateWorkflow } from "@action-validator/core";
import { transformSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { programs, spellings } from "../../src/commands/init/index.ts";
import { asRepository, git } from "../support/git.js";
import { needs } from "../support/needs.js";
import { classicWeb } from "../support/sites.js";
import { filesIn, folderWith, launcher, read, weave, writeFiles } from "../support/webs.js";

const primes = "2\n3\n5\n7\n11\n13\n17\n19\n23\n29\n";

function built(...words) {
  const folder = folderWith();
  const { stdout } = weave(folder, ["init", ...words]);
  expect(weave(folder, ["build", "--strict"])).toMatchObject({ status: 0, stderr: "" });
  return { folder, stdout };
}

describe("the starter", () => {
  test("is a contents file, two sections and ignore files, and says what to do next", () => {
    const folder = folderWith();
    const { status, stdout } = weave(folder, ["init", "prime sieve"]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/cd 'prime sieve'\n {2}weave serve/)]);
    const files = [
      ".gitignore",
      ".prettierignore",
      "Contents.w",
      "Sections/Finding Divisors.md",
      "Sections/The Program.md",
    ];
    expect(filesIn(join(folder, "prime sieve"))).toEqual(files);
    expect(read(folder, "prime sieve/Contents.w")).toContain("Title: Prime Sieve\n");
    expect(read(folder, "prime sieve/.prettierignore")).toBe("*.md\n");
  });

  for (const [language, { run }] of [...programs].filter(([name]) => name !== "typescript")) {
    test(`in ${language} builds, and runs by the command that init gives`, () => {
      const { folder, stdout } = built("--language", language);
      expect(stdout).toContain(run);
      needs(run.split(" ")[0]);
      expect(execSync(run, { cwd: folder, encoding: "utf8" })).toBe(primes);
    });
  }

  test("in typescript builds and runs", () => {
    const { folder } = built("--language", "TS");
    const input = transformSync(read(folder, "Tangled/main.ts"), { loader: "ts" }).code;
    expect(spawnSync(process.execPath, { input, encoding: "utf8" }).stdout).toBe(primes);
  });

  test.each([...spellings.keys()])("in the notation %s builds, and keeps Python's indentation", (notation) => {
    const { folder } = built("--notation", notation, "--language", "python");
    const nested = "    prime = True\n    for d in range(2, isqrt(n) + 1):\n        if n % d == 0:\n";
    expect(read(folder, "Tangled/main.py").replace(/^ *#.*\n/gm, "")).toContain(nested);
  });

  test.each(["--language", "--notation"])("an unknown %s is wrong usage, and the choices are listed", (option) => {
    const folder = folderWith();
    expect(weave(folder, ["init", option, "cobol"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Choose from"),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("what is there already", () => {
  test("a README and a .gitignore are kept, and the lines to add are named", () => {
    const folder = folderWith({ "README.md": "# Hello\n\n```sh\nmake\n```\n", ".gitignore": "/Woven\n" });
    expect(weave(folder, ["init", "--github-pages"]).stdout).toContain("Add Tangled/ to .gitignore");
    expect([read(folder, ".gitignore"), existsSync(join(folder, "Contents.w"))]).toEqual(["/Woven\n", true]);
  });

  test.each([
    [{ "Contents.inweb": "Title: Mine\n" }, "a web here already"],
    [{ "prog.nw": "<<a.c>>=\nx\n@\n" }, "a web here already"],
    [{ "Sections/The Program.md": "mine" }, "in the way"],
  ])("%j stops it before it writes anything", (files, reason) => {
    const folder = folderWith(files);
    expect(weave(folder, ["init"])).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
    expect(filesIn(folder)).toEqual(Object.keys(files));
  });

  test("a symlink is not written through", () => {
    const folder = folderWith();
    symlinkSync("elsewhere", join(folder, ".gitignore"));
    weave(folder, ["init"]);
    expect(existsSync(join(folder, "elsewhere"))).toBe(false);
  });
});

describe("the Pages workflow", () => {
  const path = ".github/workflows/pages.yml";
  const web = classicWeb({ Main: "@ Words.\n" });

  function workflowFor(folder, ...words) {
    const { stdout, status } = weave(folder, ["init", "--github-pages", ...words]);
    expect(status).toBe(0);
    expect(validateWorkflow(read(folder, path)).errors).toEqual([]);
    const workflow = parse(read(folder, path));
    const step = (name) => workflow.jobs.publish.steps.find((candidate) => candidate.name === name);
    return { stdout, workflow, install: step("Install weave"), build: step("Weave the site") };
  }

  test("is valid, has what Pages demands, and comes with what is still needed", () => {
    const folder = folderWith();
    const { stdout, workflow } = workflowFor(folder);
    expect(workflow.permissions).toEqual({ contents: "read", pages: "write", "id-token": "write" });
    expect(workflow.jobs.publish.environment.name).toBe("github-pages");
    expect(stdout).toMatch(/Still needed:.*git init.*"GitHub Actions".*WEAVE_SOURCE/s);
    expect(validateWorkflow(read(folder, path).replace("runs-on", "runs-at")).errors).not.toEqual([]);
  });

  test("stops with advice when nothing says where to get weave", needs("bash"), () => {
    const { install } = workflowFor(folderWith());
    const result = spawnSync("bash", ["-ec", install.run], { env: { WEAVE_SOURCE: "", PATH: process.env.PATH } });
    expect([result.status, `${result.stdout}`]).toEqual([1, expect.stringContaining("::error::Set the repository")]);
  });

  test("is added to an existing web at the top of its repository, and its build step works", needs("bash"), () => {
    const inner = "my $web";
    const folder = folderWith({ "package.json": '{"devDependencies":{"weave-literate":"file:tools/weave.tgz"}}' });
    writeFiles(join(folder, inner), web);
    git(asRepository(folder), "branch", "--move", "trunk");
    const { stdout, workflow, install, build } = workflowFor(folder, inner);
    expect(git(folder, "status", "--porcelain", "--untracked-files")).toBe(`?? ${path}`);
    expect(workflow.on.push.branches).toEqual(["trunk"]);
    expect(install.run).toContain("npm ci");
    expect(stdout).not.toContain("WEAVE_SOURCE");

    const env = { ...process.env, WEB: build.env.WEB, BASE_URL: "https://example.org/repo", RUNNER_TEMP: folderWith() };
    const script = `weave() { "${process.execPath}" "${launcher}" "$@"; }; ${build.run}`;
    expect(spawnSync("bash", ["-ec", script], { cwd: folder, env }).status).toBe(0);
    expect(read(env.RUNNER_TEMP, "site/sitemap.xml")).toContain("https://example.org/repo/");
  });

  test("doesn't rely on a dependency that lies outside the repository", () => {
    const folder = folderWith({ ...web, "package.json": '{"dependencies":{"weave-literate":"file:../weave"}}' });
    expect(workflowFor(folder).install.run).toContain("WEAVE_SOURCE");
  });

  test("adds no starter to a folder of documents, and never replaces a workflow", () => {
    const folder = folderWith({ "guide.md": "# Guide\n", [path]: "mine" });
    expect(weave(folder, ["init", "--github-pages"]).stdout).toBe(`Kept ${path}, which was there already\n`);
    expect([filesIn(folder), read(folder, path)]).toEqual([[path, "guide.md"], "mine"]);
  });
});
