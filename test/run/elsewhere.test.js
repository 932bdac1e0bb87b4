// `docker=` and `ssh=`, against stand-ins that log their arguments and run the command here.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/webs.js";
import { fence, pathWith, project } from "./support.js";

const logging = '#!/bin/sh\necho "$1 $2" >> "$HOME/log"\n';
const standIns = {
  docker: `${logging}echo "$3" >> "$HOME/log"; shift 3; cd /; exec "$@"`,
  ssh: `${logging}shift 2; cd /; exec sh -c "$*"`,
};
const awkward = "-a b'; $(echo x) *";

function away(text, programs = standIns) {
  const home = folderWith({ [`${awkward}/file`]: "" });
  const made = project({ "a.o.md": text }, { PATH: pathWith(programs), HOME: home });
  return { ...made, home, isContacted: () => existsSync(join(home, "log")), log: () => read(home, "log") };
}

describe.each([
  ["docker", "box", "exec -i\nbox\n"],
  ["ssh", "me@host.invalid", "-- me@host.invalid\n"],
])("%s", (program, place, logged) => {
  test("gets the folder and the arguments as they are, passes on the status, and leaves no file", () => {
    const code = 'pwd; echo "$1"; echo "$0"; exit 4';
    const { weave, home, log } = away(
      fence(`sh {name=it ${program}=@<place@> dir="~/${awkward}"}`, code) + fence("{name=place}", place),
    );
    const { status, stdout } = weave("run", "it", "--", awkward);
    const [folder, argument, script] = stdout.split("\n");
    expect([status, folder, argument, log()]).toEqual([4, join(home, awkward), awkward, logged.repeat(2)]);
    expect(existsSync(script)).toBe(false);
  });

  test("computes a value, but only with the flag", () => {
    const text = fence(`sh {name=it ${program}=${place}}`, "pwd") + fence("{tangle=out}", "in @<it*@>");
    const { weave, read: readOwn, isContacted } = away(text);
    expect([weave("tangle").status, isContacted()]).toEqual([1, false]);
    expect([weave("tangle", "--allow-run").status, readOwn("out")]).toEqual([0, "in /\n"]);
  });

  test.each(["-v", "--help", "a b", "a;b", "$(a)", "me@-v", ""])("is not started for the name %j", (name) => {
    const { weave, isContacted } = away(fence(`sh {name=it ${program}="${name}"}`, "true"));
    const { status, stderr } = weave("run", "it");
    expect([status, stderr, isContacted()]).toEqual([1, expect.stringContaining("is not the name of a"), false]);
  });

  test("is named when it is missing", () => {
    const { weave } = away(fence(`sh {name=it ${program}=${place}}`, "true"), {});
    expect(weave("run", "it").stderr).toContain(`needs the program ${program}, which was not found`);
  });
});
