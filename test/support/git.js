// Runs git apart from the settings of whoever runs the tests.
import { execFileSync } from "node:child_process";
import { devNull } from "node:os";

const inherited = Object.entries(process.env).filter(([name]) => !/^(GIT_|EMAIL$)/.test(name));

export const anonymous = { ...Object.fromEntries(inherited), GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };

export const env = {
  ...anonymous,
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.org",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.org",
  // Whatever a test names as a remote, git may reach only folders.
  GIT_ALLOW_PROTOCOL: "file",
};

export function git(cwd, ...words) {
  return execFileSync("git", words, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
}

export function commitAll(folder) {
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--message", "Change something");
}

/** Makes the folder a repository with one commit on `main`. */
export function asRepository(folder) {
  git(folder, "init", "--quiet", "--initial-branch", "main");
  commitAll(folder);
  return folder;
}
