// Our answer to "does git ignore this?", against git's own.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { SourceFiles } from "../../src/files/source-files.ts";
import { asRepository, git } from "../support/git.js";
import { folderWith, writeFiles } from "../support/webs.js";

afterEach(() => vi.unstubAllEnvs());

const names = ["a.txt", "B.TXT", "é.md", "x y", "#n#", "!n", "[a].txt", ":c", "a.pyc", "t ", "aXbXcXd"];
const paths = ["", "d/", "d/e/", "build/"].flatMap((folder) => names.map((name) => folder + name));
const empty = (list) => Object.fromEntries(list.map((path) => [path, ""]));

function ignoredIn(folder, list = paths) {
  const files = SourceFiles.around(folder);
  return list.filter((path) => files.gitIgnores(join(folder, path))).sort();
}

it.each([
  "*.txt\n!d/a.txt",
  "/a.txt\nd/e/",
  "*\n!*/\n!*.md",
  "d/**\n**/x y",
  "\ufeffbuild\r\n*.py[cod]  \r\n",
  "\\#*\\#\n\\!n\nt\\ \n\\[a].txt\n:c",
  "??.md",
  "d/*/é*",
  "[[:upper:]].*",
  "a*b*c*d",
])("agrees with git on %j", (patterns) => {
  const folder = asRepository(folderWith(empty(["build/a.txt", "a.txt"])));
  writeFiles(folder, { ...empty(paths), ".gitignore": patterns });
  const byGit = git(folder, "ls-files", "-z", "--others", "--ignored", "--exclude-standard").split("\0");
  const expected = paths.filter((path) => byGit.includes(path)).sort();
  expect(expected).not.toEqual([]);
  expect(ignoredIn(folder)).toEqual(expected);
});

it("knows nested lists, the repository's own and the user's, also in a second work tree", () => {
  const home = folderWith({ list: "one" });
  writeFiles(home, { config: `[core]\nexcludesFile = ${join(home, "list")}\n` });
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(home, "config"));
  const first = asRepository(folderWith({ "d/.gitignore": "two" }));
  writeFiles(first, { ".git/info/exclude": "three" });
  const second = folderWith();
  git(first, "worktree", "add", "--quiet", second);
  const list = ["d/two", "one", "three", "two"];
  writeFiles(second, empty(list));
  expect(ignoredIn(second, list)).toEqual(["d/two", "one", "three"]);
});

it("counts a repository within an ignored folder as ignored", () => {
  const folder = asRepository(folderWith({ ".gitignore": "inner" }));
  writeFiles(folder, { "inner/a": "" });
  asRepository(join(folder, "inner"));
  expect(ignoredIn(folder, ["inner/a"])).toEqual(["inner/a"]);
});

it("runs nothing that the repository names", () => {
  const folder = asRepository(folderWith({ ".gitignore": "a" }));
  writeFiles(folder, { a: "" });
  git(folder, "config", "core.fsmonitor", "touch ran #");
  expect(ignoredIn(folder, ["a"])).toEqual(["a"]);
  expect(existsSync(join(folder, "ran"))).toBe(false);
  git(folder, "ls-files");
  expect(existsSync(join(folder, "ran"))).toBe(true);
});

it("needs no git for files that no pattern resembles, and without git takes the others for ignored", () => {
  const folder = asRepository(folderWith({ ".gitignore": "*.key\n*.py[cod]\ndocs/*\n", "a.py.md": "" }));
  writeFiles(folder, { "a.key": "" });
  vi.stubEnv("PATH", folderWith());
  expect(ignoredIn(folder, ["a.py.md", "a.key"])).toEqual(["a.key"]);
});
