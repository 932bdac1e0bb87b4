// Input at and past the limits, under a cap on memory.
import { describe, expect, it } from "vitest";
import { folderWith, read, weave } from "../support/webs.js";

const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=800" };
const chunk = (name, code) => `{{${name}}} =\n\n    ${code}\n\n`;
const chain = (length, code) => Array.from({ length }, (_, at) => chunk(`c ${at}`, code(`{{c ${at + 1}}}`))).join("");

function build(text, words = ["build"]) {
  const folder = folderWith({ "a.py.md": text });
  return { folder, ...weave(folder, [...words, "a.py.md"], { env }) };
}

describe("a build", () => {
  it("weaves and tangles a chain of 5,000 chunks", () => {
    const { folder, status } = build(`    {{c 0}}\n\n${chain(5_000, (use) => use)}${chunk("c 5000", "end")}`);
    expect([status, read(folder, "Tangled/a.py")]).toEqual([0, "end\n"]);
    expect(read(folder, "Woven/a.html").match(/class="chunk-use"/g)).toHaveLength(5_001);
  });

  it("refuses a chunk that doubles sixty times, and names the limit", () => {
    const text = `    {{c 0}}\n\n${chain(60, (use) => `${use}\n    ${use}`)}${chunk("c 60", "end")}`;
    expect(build(text)).toMatchObject({ status: 1, stderr: expect.stringMatching(/a\.py\.md:1:.*limit of 3,000,000/) });
    expect(build(text, ["build", "--no-tangle"]).status).toBe(0);
  });

  it("shows a very long line plain", () => {
    const line = "x = 1; ".repeat(200_000);
    const { folder, status } = build(`    ${line}\n    y = "coloured"\n`);
    expect(status).toBe(0);
    expect(read(folder, "Woven/a.html")).toContain(`${line}\ny = <span class="s">"coloured"</span>`);
  });
});

it("a check of a web with a cycle names it, and finds the faults of the prose too", () => {
  const { status, stderr } = build(`//Lost//\n\n    {{a}}\n\n${chunk("a", "{{b}}")}${chunk("b", "{{a}}")}`, ["check"]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/unresolved cross-reference.*"a" → "b" → "a"/s);
});
