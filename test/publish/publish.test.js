import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pagesAddress } from "../../src/commands/publish/address.ts";
import { anonymous, asRepository, commitAll, env, git } from "../support/git.js";
import { classicWeb } from "../support/sites.js";
import { filesIn, folderWith, read, weave, writeFiles } from "../support/webs.js";
import { withOrigin } from "./support.js";

const web = (sections = { Main: "@ First words.\n\n=\nrun();\n" }, options = {}) => classicWeb(sections, options);
const project = (url, files = web()) => withOrigin(folderWith(files), url);
const onGitHub = "git@github.com:Someone/some-repo.git";

/** Pushes `files` as someone else's commit on gh-pages. */
function pushPages(bare, files) {
  git(asRepository(folderWith(files)), "push", "--quiet", bare, "main:gh-pages");
}

describe("publishing", () => {
  test("pushes just what a build gives, and prints the address", () => {
    const { folder, bare, publish, published } = project(onGitHub);
    const url = "https://someone.github.io/some-repo/";
    expect(publish()).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining(`Address: ${url}\n`) });
    weave(folder, ["build", "--base-url", url]);
    const built = filesIn(join(folder, "Woven")).filter((name) => name !== ".weave-manifest.json");
    expect(git(bare, "ls-tree", "-r", "--name-only", "gh-pages").split("\n").sort()).toEqual(built);
    expect(built).toEqual(expect.arrayContaining([".nojekyll", "404.html", "sitemap.xml"]));
    for (const name of built) expect(published(name)).toBe(read(folder, "Woven", name).trim());
  });

  test("gives advice on GitHub's settings only to those who may need it", () => {
    expect(project(onGitHub).publish().stdout).toContain("Settings > Pages");
    expect(project().publish().stdout).not.toContain("Settings > Pages");
  });

  test("leaves the working tree, the index and the branches alone", () => {
    const { folder, publish } = project();
    writeFiles(folder, { staged: "1" });
    git(folder, "add", "staged");
    writeFiles(folder, { staged: "2", untracked: "3" });
    const state = () => [
      filesIn(folder).filter((name) => !name.startsWith(".git/")),
      readFileSync(join(folder, ".git/index")),
      read(folder, ".git/HEAD"),
      git(folder, "for-each-ref", "refs/heads", "refs/weave"),
    ];
    const before = state();
    expect(publish().status).toBe(0);
    expect(state()).toEqual(before);
  });

  test("adds to the branch's history, keeps its CNAME, and drops its old pages", () => {
    const { bare, publish, published } = project(onGitHub);
    pushPages(bare, { CNAME: "docs.example.org", "old.html": "" });
    const [earlier, cname] = git(bare, "rev-parse", "gh-pages", "gh-pages:CNAME").split("\n");
    expect(publish().stdout).toContain("Address: https://docs.example.org/\n");
    expect(git(bare, "rev-parse", "gh-pages^", "gh-pages:CNAME")).toBe(`${earlier}\n${cname}`);
    expect(() => published("old.html")).toThrow();
    expect(publish("--cname", "new.example.org").stdout).toContain("Address: https://new.example.org/\n");
    expect(published("CNAME")).toBe("new.example.org");
  });

  test("commits only when something has changed", () => {
    const { folder, bare, publish } = project();
    publish();
    expect(publish()).toMatchObject({ status: 0, stdout: expect.stringContaining("Nothing has changed") });
    writeFiles(folder, web({ Main: "@ Other words.\n" }));
    publish();
    expect(git(bare, "rev-list", "--count", "gh-pages")).toBe("2");
  });

  test("a dry run lists the changes and pushes nothing", () => {
    const { publish, branches } = project();
    expect(publish("--dry-run")).toMatchObject({ status: 0, stdout: expect.stringContaining("A\tindex.html\n") });
    expect(branches()).toBe("");
  });

  test("works from a subfolder, whatever is ignored or converted, and with awkward names and bytes", () => {
    const figure = "é 'x'.svg";
    const files = Object.entries({
      ...web({ Main: `@ ![A figure](<${figure}>)\n` }),
      [`Figures/${figure}`]: "<svg>\r\n</svg>",
    }).map(([name, text]) => [`docs/${name}`, text]);
    const settings = { ".gitignore": "*.html\n", ".gitattributes": "* text=auto\n" };
    const { bare, publish, published } = project(undefined, { ...Object.fromEntries(files), ...settings });
    expect(publish("docs")).toMatchObject({ status: 0, stderr: "" });
    const names = git(bare, "ls-tree", "-rz", "--name-only", "gh-pages").split("\0");
    expect(names).toContain("index.html");
    expect(published(names.find((name) => name.endsWith(figure)))).toBe("<svg>\r\n</svg>");
  });

  test("a Site URL in the contents is the address", () => {
    const { publish, published } = project(
      onGitHub,
      web(undefined, { metadata: "Site URL: https://example.org/x/\n" }),
    );
    expect(publish().stdout).toContain("Address: https://example.org/x/\n");
    expect(published("sitemap.xml")).toContain("<loc>https://example.org/x/");
  });

  test("goes on publishing to its own branch when that has become the default", () => {
    const { bare, publish } = project();
    publish();
    git(bare, "symbolic-ref", "HEAD", "refs/heads/gh-pages");
    expect(publish("--cname", "example.org")).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("refusals", () => {
  function expectRefusal(result, reason) {
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(reason) });
    expect(result.stderr).toMatch(/Nothing was published\.\n$/);
  }

  test("a web with errors", () => {
    const { publish, branches } = project(undefined, web({ Main: "@ Text.\n\n=\n@<Nowhere@>\n" }));
    expectRefusal(publish(), "Nowhere");
    expect(branches()).toBe("");
  });

  test("the current branch, the default branch, and any other that holds the source", () => {
    const { folder, publish, branches } = project();
    git(folder, "push", "--quiet", "origin", "main", "main:release");
    git(folder, "switch", "--quiet", "--create", "topic");
    git(folder, "branch", "unpushed");
    const before = branches();
    expectRefusal(publish("--branch", "topic"), "is the current branch");
    expectRefusal(publish("--branch", "main"), "is the default branch");
    expectRefusal(publish("--branch", "release"), "holds the source");
    expectRefusal(publish("--branch", "unpushed"), "holds the source");
    expect(branches()).toBe(before);
  });

  test("no repository, no remote, a remote that isn't there, and no git", () => {
    const folder = folderWith(web());
    const publish = (more) => weave(folder, ["publish"], { env: { ...env, ...more } });
    expectRefusal(publish(), "not in a git repository");
    asRepository(folder);
    expectRefusal(publish(), "git remote add origin");
    git(folder, "remote", "add", "origin", join(folder, "absent"));
    expectRefusal(publish(), 'cannot reach the remote "origin"');
    expectRefusal(publish({ PATH: folder }), "cannot run git");
  });

  test("no identity", () => {
    const { folder, branches } = project();
    git(folder, "config", "user.useConfigOnly", "true");
    expectRefusal(weave(folder, ["publish"], { env: anonymous }), "git config user.name");
    expect(branches()).toBe("");
  });

  test("names that git would take for options or for something else", () => {
    const { publish, branches } = project();
    expectRefusal(publish("--remote=--mirror"), "has no remote");
    for (const name of ["--force", "a:main", "a b", "HEAD"]) expectRefusal(publish(`--branch=${name}`), "not a name");
    expect(publish("--cname", "https://example.org").status).toBe(2);
    expect(branches()).toBe("");
  });

  test("a push that the remote declines, with its reason", () => {
    const { bare, publish } = project();
    writeFiles(bare, { "hooks/pre-receive": "#!/bin/sh\necho the branch is protected\nexit 1\n" });
    chmodSync(join(bare, "hooks/pre-receive"), 0o755);
    expectRefusal(publish(), "the branch is protected");
  });

  test("a branch that moves while the site is being built is not overwritten", () => {
    const { folder, bare, publish } = project();
    publish();
    const theirs = git(bare, "commit-tree", "-p", "gh-pages", "-m", "Theirs", "gh-pages^{tree}");
    const receive = `git -C '${bare}' update-ref refs/heads/gh-pages ${theirs}; git-receive-pack`;
    git(folder, "config", "remote.origin.receivepack", receive);
    writeFiles(folder, web({ Main: "@ Other words.\n" }));
    commitAll(folder);
    expectRefusal(publish(), "was rejected");
    expect(git(bare, "rev-parse", "gh-pages")).toBe(theirs);
  });
});

test.each([
  ["https://github.com/Ada/Engine.git", "https://ada.github.io/Engine/"],
  ["https://user:secret@github.com/ada/engine.js/", "https://ada.github.io/engine.js/"],
  ["ssh://git@ssh.github.com:443/ada/engine", "https://ada.github.io/engine/"],
  ["git@github.com:123/engine.git", "https://123.github.io/engine/"],
  ["git@github.com:Ada/ada.github.io.git", "https://ada.github.io/"],
  ["https://example.org/github.com/ada/engine", undefined],
])("the remote %s is served at %s", (remote, address) => {
  expect(pagesAddress(remote)).toBe(address);
});
