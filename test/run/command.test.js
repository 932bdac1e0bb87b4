// `weave run`.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { needs } from "../support/needs.js";
import { repository, weave as weaveIn } from "../support/webs.js";
import { chunk, fence, page, pathWith, project } from "./support.js";

const ended = ({ status, stdout, stderr }) => [status, stdout, stderr];

test("passes on the arguments, the streams and the exit status", () => {
  const { folder } = project({
    "demo.md": page(chunk("Echo (command)", 'printf "[%s]" "$@"; cat; echo oh >&2; exit 7')),
  });
  const result = weaveIn(folder, ["run", "Echo", "--", "a b", "--web", "$(x)"], { input: "typed" });
  expect(ended(result)).toEqual([7, "[a b][--web][$(x)]typed", "oh\n"]);
});

test("runs a target by its path, though it has been tangled", needs("python3"), () => {
  const { weave } = project({
    "a.o.md": fence("python {tangle=hi.py}", "print('@<who{you}@>')"),
    "hi.py": "print('stale')",
  });
  expect(ended(weave("run", "hi.py"))).toEqual([0, "you\n", ""]);
});

test.each([
  ["sh", "sh", "sh"],
  ["bash", "bash", "sh"],
  ["python", "python3", "py"],
  ["js", "node", "js"],
  ["ruby", "ruby", "rb"],
  ["perl", "perl", "pl"],
  ["haskell", "runhaskell", "hs"],
  ["racket", "racket", "rkt"],
])("runs %s with %s", (language, program, extension) => {
  const PATH = pathWith({ [program]: '#!/bin/sh\necho "$1"; cat "$1"' }, ["cat"]);
  const { weave } = project({ "a.o.md": fence(`${language} {name=it}`, "the code") }, { PATH });
  expect(weave("run", "it").stdout).toMatch(new RegExp(`\\.${extension}\nthe code\n$`));
});

test("takes an interpreter with arguments from the command line", () => {
  const { weave } = project({ "a.o.md": fence("awk {name=it}", "BEGIN { print x }") });
  expect(weave("run", "it", "--interpreter", 'awk=awk -v "x=a b" -f').stdout).toBe("a b\n");
  expect(weave("run", "it", "--interpreter", "awk").status).toBe(2);
});

test.each([
  ["tool.lrb", "Prose.\n\n> puts 1\n", " puts 1\n"],
  ["tool.rweb", "{title => T}\n<<{\nputs 1\n}>>\n", "puts 1\n"],
])("runs the single-file web %s where the user is", (name, text, code) => {
  const PATH = pathWith({ ruby: '#!/bin/sh\ncat "$1"; echo "$2"; pwd' });
  const { weave, folder } = project({ [`lib/${name}`]: text }, { PATH });
  expect(weave("run", `lib/${name}`, "--", "-v").stdout).toContain(`${code}-v\n${folder}\n`);
});

test("says what is wrong with a name, a folder or a file of several programs", () => {
  const text = fence("sh {name=build dir=gone}", "true") + fence("sh {tangle=a}", "") + fence("sh {tangle=b}", "");
  const { weave } = project({ "a.o.md": text });
  expect(ended(weave("run", "biuld"))).toEqual([1, "", expect.stringContaining('did you mean "build"')]);
  expect(ended(weave("run", "build"))).toEqual([
    1,
    "",
    expect.stringContaining('a.o.md:1:1: error: "build" is to run in gone'),
  ]);
  expect(ended(weave("run", "a.o.md"))).toEqual([1, "", expect.stringContaining("has 2 targets")]);
});

describe("lists of commands", () => {
  const steps = fence("sh {name=one}", "echo 1") + fence('sh {name="the second"}', "echo 2; exit 5");
  const withList = (list, more = "") => project({ "a.o.md": steps + fence("omd {name=all}", list) + more });

  test("stop at the first failure", () => {
    expect(ended(withList("run one\n\nrun the second\nrun one").weave("run", "all"))).toEqual([5, "1\n2\n", ""]);
  });

  test("tangle and expand single chunks", () => {
    const { weave, has } = withList(
      "tangle a\nexpand one",
      fence("{name=a tangle=a.txt}", "a") + fence("{tangle=b.txt}", "b"),
    );
    expect(ended(weave("run", "all"))).toEqual([0, "echo 1\n", ""]);
    expect([has("a.txt"), has("b.txt")]).toEqual([true, false]);
  });

  test.each([
    ["run one\nfly", 'a.o.md:11:1: error: unknown command "fly"'],
    ["run all", 'the list "all" runs itself'],
  ])("refuse %j before anything runs", (list, message) => {
    expect(ended(withList(list).weave("run", "all"))).toEqual([1, "", expect.stringContaining(message)]);
  });
});

test("an Organic Markdown project lists its commands, and builds and runs its program", needs("bash", "cc"), () => {
  const { weave, folder } = project({});
  cpSync(join(repository, "test/fixtures/organic"), folder, { recursive: true });
  expect(weave("run").stdout).toBe("Commands:\n  compile\n  try\n  all\n\nTargets:\n  out/squares.c\n");
  expect(ended(weave("run", "all"))).toEqual([0, "4 squares, up to 16\ndone\n", ""]);
});
