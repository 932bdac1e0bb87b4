// Publishing, against the ways in which git and GitHub really behave.
import { chmodSync, truncateSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { pagesAddress } from "../../src/commands/publish/address.ts";
import { publish } from "../../src/commands/publish/index.ts";
import { overGitHubLimits as overLimits } from "../../src/commands/publish/size-limits.ts";
import { env, git } from "../support/git.js";
import { folderWith, writeFiles } from "../support/webs.js";
import { withOrigin } from "./support.js";

beforeEach(() => {
  for (const [name, value] of Object.entries(env)) if (name.startsWith("GIT_")) vi.stubEnv(name, value);
});
afterEach(() => vi.unstubAllEnvs());

const project = (url) => withOrigin(folderWith({ "a.md": "# A\n" }), url);
const published = (folder) => publish(join(folder, "a.md"), { remote: "origin", branch: "gh-pages" });

function writeScript(folder, name, body) {
  writeFiles(folder, { [name]: `#!/bin/sh\n${body}\n` });
  chmodSync(join(folder, name), 0o755);
}

test("builds on the branch that it pushes to, not the one that it fetches from", async () => {
  const { folder, branches } = project();
  const [fork, url] = [folderWith(), "git@github.com-work:me/fork.git"];
  git(fork, "init", "--quiet", "--bare");
  git(folder, "config", "remote.origin.pushurl", url);
  git(folder, "config", `url.${fork}.insteadOf`, url);
  await published(folder);
  writeFiles(folder, { "a.md": "# B\n" });
  expect((await published(folder)).publication).toMatchObject({
    url: "https://me.github.io/fork/",
    isNewBranch: false,
  });
  expect([git(fork, "rev-list", "--count", "gh-pages"), branches()]).toEqual(["2", ""]);
});

test("shows what a failing hook printed", async () => {
  const { folder } = project();
  writeScript(folder, ".git/hooks/pre-push", "echo Lint failed; echo on line 3 >&2; exit 1");
  expect((await published(folder)).diagnostics[0].hint).toContain("Lint failed\non line 3");
});

test("says when git distrusts the repository's owner", async () => {
  const { folder } = project();
  vi.stubEnv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1");
  expect((await published(folder)).diagnostics).toMatchObject([
    { message: expect.stringContaining("another user"), hint: expect.stringContaining("safe.directory") },
  ]);
});

test("asks ssh what an alias stands for", () => {
  const bin = folderWith();
  writeScript(bin, "ssh", '[ "$*" = "-G -- work" ] && echo hostname github.com');
  vi.stubEnv("PATH", bin + delimiter + process.env.PATH);
  const urls = [
    "work:me/a.git",
    "ssh://git@work/me/a",
    "home:me/a.git",
    "work/me/a",
    "git@github.com.example.org:me/a",
  ];
  expect(urls.map(pagesAddress)).toEqual([
    "https://me.github.io/a/",
    "https://me.github.io/a/",
    undefined,
    undefined,
    undefined,
  ]);
});

test("pushes no file, and no site, that is too large for GitHub", async () => {
  const { folder, branches } = project("https://github.com/me/a");
  const film = join(folder, "film.mp4");
  writeFiles(folder, { "a.md": "[Film](film.mp4)\n", "film.mp4": "" });
  truncateSync(film, 100 * 2 ** 20 + 1);
  expect((await published(folder)).diagnostics[0].message).toMatch(/film.mp4 is 101 MB.*over 100 MB/);
  expect(branches()).toBe("");
  truncateSync(film, 100 * 2 ** 20);
  const copies = (count) => Array.from({ length: count }, () => ({ path: "a", content: { copyOf: film } }));
  expect(overLimits(copies(10))).toEqual([]);
  expect(overLimits(copies(11))).toMatchObject([{ message: expect.stringContaining("over 1 GB") }]);
});
