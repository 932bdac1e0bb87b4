// The workflow and the links to the source, in repositories as people have them.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { pagesSetUp } from "../../src/commands/init/pages.ts";
import { SourceFiles } from "../../src/files/source-files.ts";
import { asRepository, git } from "../support/git.js";
import { classicWeb, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

const workflowFor = (folder) => parse(pagesSetUp(folder, folder, undefined, SourceFiles.around(folder)).text);
const installStep = (folder) => workflowFor(folder).jobs.publish.steps.find(({ name }) => name === "Install weave");

it("the default branch is found from a topic branch, in a work tree, and with or without origin/HEAD", async () => {
  const folder = asRepository(folderWith(classicWeb({ A: "@ Words.\n" }, { metadata: "Repository: me/a\n" })));
  const tree = folderWith();
  git(folder, "branch", "--move", "pages-source");
  git(folder, "worktree", "add", "--quiet", tree, "-b", "topic");
  const branch = () => workflowFor(tree).on.push.branches[0];
  expect(branch()).toBe("pages-source");
  git(folder, "branch", "master");
  git(folder, "pack-refs", "--all");
  expect(branch()).toBe("master");
  git(folder, "update-ref", "refs/remotes/origin/trunk", "HEAD");
  expect(branch()).toBe("trunk");
  git(folder, "symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/release/2");
  expect(branch()).toBe("release/2");
  expect((await woven(tree)).site.get("a.html")).toContain("https://github.com/me/a/edit/release/2/A.w");
});

describe("weave is installed", () => {
  const uses = (source, more) => JSON.stringify({ devDependencies: { "weave-literate": source }, ...more });
  const fromGit = uses("git+https://example.org/weave.git");

  it.each([
    [{ "package.json": fromGit }, "npm ci --allow-git=all;"],
    [{ "package.json": uses("https://example.org/weave.tgz") }, "npm ci --allow-remote=all;"],
    [{ "package.json": uses("file:weave.tgz") }, "npm ci;"],
    [{ "package.json": fromGit, "pnpm-lock.yaml": "" }, "corepack enable\npnpm install\n"],
    [{ "package.json": fromGit, "yarn.lock": "" }, "yarn install --frozen-lockfile\n"],
    [{ "package.json": fromGit, "yarn.lock": "__metadata:\n" }, "YARN_NODE_LINKER=node-modules yarn install\n"],
    [{ "package.json": uses("me/weave", { packageManager: "pnpm@10.0.0" }) }, "pnpm install\n"],
    [{}, "npm install --allow-git=all --prefix"],
  ])("in %j with %j", (files, command) => {
    expect(installStep(folderWith(files)).run).toContain(command);
  });

  it.each([
    [{ "package.json": '{"workspaces":["docs"]}', "package-lock.json": "" }, "./", "npm ci"],
    [{ "pnpm-workspace.yaml": "" }, "./", "pnpm install"],
    [{ "package.json": "{}", "yarn.lock": "" }, "./docs", "npm ci"],
  ])("for a package under %j, from %s", (files, place, command) => {
    const step = installStep(join(folderWith({ ...files, ".git/HEAD": "", "docs/package.json": fromGit }), "docs"));
    expect(step["working-directory"]).toBe(place);
    expect(step.run).toContain(command);
    expect(step.run).toContain('echo "$PWD/node_modules/.bin"');
    expect(step.env?.PACKAGE).toBe(place === "./" ? "docs" : undefined);
  });
});
