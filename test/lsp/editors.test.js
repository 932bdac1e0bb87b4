// Real editors, set up with the very lines that the manual gives.
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { needs } from "../support/needs.js";
import { filesIn, folderWith, launcher, read, repository } from "../support/webs.js";
import { installed, programs } from "./real-servers.js";

const setUpIn = (language) =>
  new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "ms").exec(read(repository, "docs/editors.md"))[1];

/** Runs an editor in a new web, with nothing of the user's own. It writes what it saw to `$REPORT`. */
function drive(files, setUp, command) {
  const web = folderWith(files);
  const home = folderWith({
    ...setUp,
    "bin/weave-literate": `#!/bin/sh\nexec "${process.execPath}" "${launcher}" "$@"\n`,
  });
  chmodSync(join(home, "bin/weave-literate"), 0o755);
  const PATH = [join(home, "bin"), installed, process.env.PATH].join(delimiter);
  const env = { PATH, HOME: home, LANG: "C.UTF-8", REPORT: join(home, "report.json") };
  const [program, ...words] = command(home);
  const { status, stderr } = spawnSync(program, words, { cwd: web, env, encoding: "utf8", timeout: 100_000 });
  expect(status, stderr).toBe(0);
  expect(Object.fromEntries(filesIn(web).map((name) => [name, read(web, name)]))).toEqual(files);
  return JSON.parse(read(home, "report.json"));
}

/** Each editor hovers over `total`, misspells it, puts it right and renames it, without saving. */
function expectHelp(report, { files, type }) {
  expect(report.hover).toMatch(new RegExp(`total.*${type}`, "s"));
  expect(report.underlined).toEqual(["totl"]);
  expect(report.texts).toEqual(["Main.md", "State.md"].map((name) => files[name].replaceAll("total", "sum")));
}

const driver = (name) => join(repository, "test/lsp", name);

describe("Neovim", needs("nvim"), () => {
  for (const [language, program] of Object.entries(programs)) {
    test(`has types, red lines and rename in ${language}`, needs(...(program.needs ?? [])), () => {
      const command = (home) => [
        "nvim",
        "--headless",
        "-n",
        "-u",
        join(home, "init.lua"),
        "Main.md",
        "-S",
        driver("drive-neovim.lua"),
      ];
      expectHelp(drive(program.files, { "init.lua": setUpIn("lua") }, command), program);
    });
  }
});

test("Emacs has them too", needs("emacs"), () => {
  const command = (home) => [
    "emacs",
    "--batch",
    "-f",
    "package-initialize",
    "-l",
    join(home, "init.el"),
    "-l",
    driver("drive-emacs.el"),
  ];
  expectHelp(drive(programs.TypeScript.files, { "init.el": setUpIn("elisp") }, command), programs.TypeScript);
});
