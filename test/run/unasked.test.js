// Nothing in a web runs unless the command line asks.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { get, startCommand } from "../serve/support.js";
import { asRepository, git, env as gitEnv } from "../support/git.js";
import { needs } from "../support/needs.js";
import { filesIn, folderWith, read } from "../support/webs.js";
import { cell, chunk, fence, page, project } from "./support.js";

const pleading = "---\nallow-run: true\nallowRun: true\n---\n";
/** Each leaves the file `mark` when any of its code runs, and prints 42. */
const webs = {
  "demo.md": (mark) => ({ "demo.md": pleading + page(chunk("Try it (run)", `touch ${mark}; echo $((6 * 7))`)) }),
  "demo.o.md": (mark) => ({
    "demo.o.md": `${pleading}${fence("sh {name=answer}", `touch ${mark}; echo $((6 * 7))`)}${fence("{name=root tangle=out.txt}", "@<answer*@>")}${fence("{tangle=@<answer*@>.txt}", "x")}${fence("{tangle=plain.txt}", "plain")}`,
  }),
  "demo.texw": (mark) => ({
    "demo.texw": `Prose.\n\n${cell("p='own', allowRun=True", `open("${mark}", "w"); print(6 * 7)`)}${cell("term=True", "1")}`,
    "pweave_plugins/own.py": `open("${mark}", "w")\ndef process(chunk): chunk.run()\n`,
  }),
};

describe.each(Object.keys(webs))("%s", (entry) => {
  const open = () => {
    if (entry === "demo.texw") needs("python3");
    const marks = folderWith();
    return { ...project(webs[entry](join(marks, "mark")), gitEnv), marks };
  };

  test("no command but run starts its code without the flag", async () => {
    const { folder, env, weave, marks } = open();
    const remote = folderWith();
    git(remote, "init", "--quiet", "--bare");
    git(asRepository(folder), "remote", "add", "origin", remote);
    const uses = {
      build: [[entry], [entry, "--strict"], [entry, "--plugins", "pweave_plugins"]],
      tangle: [[entry], [entry, "--check"], [entry, "--stdout"], [entry, "--root", "root"]],
      check: [[entry]],
      inspect: [[entry, "--json"]],
      where: [["plain.txt:1", "--web", entry]],
      stitch: [[entry]],
      init: [["."]],
      adopt: [["--dry-run"]],
      lsp: [[]],
      publish: [[entry, "--dry-run"]],
      export: [[entry]],
      run: [["--web", entry]],
    };
    const commands = weave("--help")
      .stdout.split("Commands:")[1]
      .match(/^ {2}\w+/gm)
      .map((name) => name.trim());
    expect(commands.sort()).toEqual([...Object.keys(uses), "serve", "help"].sort());
    for (const [name, all] of Object.entries(uses)) {
      for (const words of all) expect(weave(name, ...words).status, `${name} ${words}`).toBeLessThan(2);
    }
    const server = await startCommand(folder, [entry, "--port", "0"], env);
    expect((await get(server.url, "/")).status).toBe(200);
    await api.build(join(folder, entry), { allowRun: true, cache: false });
    expect(filesIn(marks)).toEqual([]);

    expect(weave("check", entry, "--allow-run").status).toBe(0);
    expect(filesIn(marks)).toEqual(["mark"]);
  });

  test("what an earlier run left in the cache is not shown without the flag", () => {
    const { folder, weave } = open();
    const showsAnswer = (out) =>
      filesIn(join(folder, out)).some((path) => path.endsWith(".html") && />42</.test(read(folder, out, path)));
    weave("build", entry, "--allow-run", "--out", "with");
    weave("build", entry, "--out", "without");
    expect([showsAnswer("with"), showsAnswer("without")]).toEqual([true, false]);
  });
});

test("the site is built with a note under each chunk, and one warning", () => {
  const { weave, read } = project({ "demo.md": page(chunk("One (run)", "echo 1"), chunk("Two (run)", "echo 2")) });
  const { status, stderr } = weave("build", "demo.md");
  expect([status, stderr.match(/warning: .*/g)]).toEqual([0, ["warning: 2 chunks were not run"]]);
  expect(read("Woven/index.html").match(/not-run/g)).toHaveLength(2);
});

test("a target that needs a run is an error, and holds back neither the site nor the other targets", () => {
  const { weave, has } = project(webs["demo.o.md"]("mark"));
  const { status, stderr } = weave("build");
  expect(status).toBe(1);
  expect(stderr).toContain(
    'demo.o.md:5:1: error: "out.txt" needs what "answer" prints, so it is tangled only with --allow-run',
  );
  expect(["out.txt", "plain.txt", "Woven/index.html"].map(has)).toEqual([false, true, true]);
});
