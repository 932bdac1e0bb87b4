// A web in a repository whose origin is a bare one nearby.
import { asRepository, env, git } from "../support/git.js";
import { folderWith, weave } from "../support/webs.js";

/** With `url`, that is origin's address, and git is told to use the bare repository in its place. */
export function withOrigin(folder, url) {
  const bare = folderWith();
  git(bare, "init", "--quiet", "--bare", "--initial-branch", "main");
  asRepository(folder);
  git(folder, "remote", "add", "origin", url ?? bare);
  if (url) git(folder, "config", `url.${bare}.insteadOf`, url);
  return {
    folder,
    bare,
    publish: (...words) => weave(folder, ["publish", ...words], { env }),
    published: (path) => git(bare, "show", `gh-pages:${path}`),
    branches: () => git(bare, "for-each-ref"),
  };
}
