// Follows the manual to the letter, with a bare repository standing in for GitHub.
import { spawnSync } from "node:child_process";
import { appendFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { eventually, get, startCommand } from "../serve/support.js";
import { env, git } from "../support/git.js";
import { folderWith, launcher, read, repository } from "../support/webs.js";

function blocksOf(page, language) {
  const blocks = [...read(repository, "docs", page).matchAll(/^(`{3,})(\w+)\n(.*?)^\1$/gms)];
  return blocks.filter(([, , info]) => info === language).map(([, , , text]) => text);
}

test("the commands of Getting started and Publishing work as written", async () => {
  const [start, tools, bare] = [folderWith(), folderWith(), folderWith()];
  symlinkSync(launcher, join(tools, "weave"));
  git(bare, "init", "--quiet", "--bare", "--initial-branch", "main");
  const shellEnv = { ...env, PATH: tools + delimiter + env.PATH, BROWSER: "true" };
  const run = (cwd, script) => {
    const result = spawnSync("sh", ["-ec", script.replace(" URL", ` ${bare}`)], {
      cwd,
      env: shellEnv,
      encoding: "utf8",
    });
    expect(result.status, script + result.stderr).toBe(0);
    return result.stdout;
  };
  const [init, serve, program, ...rest] = blocksOf("getting-started.md", "sh");
  const folder = run(start, `${init}pwd`).trim().split("\n").at(-1);

  const { url } = await startCommand(
    folder,
    serve
      .trim()
      .replace(/^weave serve /, "")
      .split(" "),
    shellEnv,
  );
  appendFileSync(join(folder, "Sections/The Program.md"), blocksOf("getting-started.md", "markdown")[0]);
  await eventually(() => read(folder, "Tangled/main.js")).toContain("twin");
  expect((await get(url, "/thprg.html")).text).toContain("<em>twins</em>");
  expect(run(folder, program)).toContain(blocksOf("getting-started.md", "text")[0]);

  for (const script of [...rest, ...blocksOf("publishing.md", "sh")]) run(folder, script);
  expect(git(bare, "show", "gh-pages:thprg.html")).toContain("<em>twins</em>");
  expect(read(folder, ".github/workflows/pages.yml")).toContain("deploy-pages");
});
