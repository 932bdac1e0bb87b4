import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { limits } from "../../src/model/limits.ts";
import { faultsOf, woven } from "../support/sites.js";
import { read, repository, weave } from "../support/webs.js";
import { follow } from "./examples.js";

const pages = readdirSync(join(repository, "docs")).filter((name) => name.endsWith(".md"));
const withSessions = ["README.md", ...pages.map((name) => `docs/${name}`)].filter((page) =>
  read(repository, page).includes("\n<!-- run -->\n"),
);

describe("the manual", () => {
  it.each(withSessions)("shows in %s what the commands really print", (page) => {
    const steps = follow(page);
    expect(steps.length).toBeGreaterThan(0);
    for (const { command, promised, printed } of steps) expect(printed, command).toBe(promised);
  });

  it("weaves whole, with no dead link and no warning", async () => {
    const { site, messages } = await woven(join(repository, "docs"));
    expect(messages).toEqual([]);
    expect(faultsOf(site)).toEqual([]);
    expect(pages.filter((name) => !site.has(name.replace(/md$/, "html")))).toEqual([]);
  });

  it("is listed in the README", () => {
    expect(
      pages.filter((name) => name !== "index.md" && !read(repository, "README.md").includes(`(docs/${name})`)),
    ).toEqual([]);
  });

  it("gives each command exactly the options that it has", () => {
    const page = read(repository, "docs/command-line.md");
    const flagsIn = (text) => [...text.matchAll(/(?:`|^ {2})(--[a-z-]+)/gm)].map(([, flag]) => flag);
    const shared = flagsIn(/## Shared options.*?\n## /s.exec(page)[0]);
    const own = (flags) => flags.filter((flag) => !shared.includes(flag)).sort();
    const rows = [...page.matchAll(/^\| `weave (\w+).*/gm)];
    const commands = [...weave(repository, ["--help"]).stdout.matchAll(/^ {2}(\w+) \[options/gm)];
    expect(rows.map(([, name]) => name)).toEqual(commands.map(([, name]) => name));
    for (const [row, name] of rows) {
      expect(own(flagsIn(row)), name).toEqual(own(flagsIn(weave(repository, [name, "--help"]).stdout)));
    }
  });

  it.each(Object.entries(limits))("states the limit %s", (_, value) => {
    const figure = value % 2 ** 20 === 0 ? `${value / 2 ** 20} MB` : value.toLocaleString("en");
    expect(read(repository, "docs/limits-and-safety.md")).toMatch(new RegExp(`\\| ${figure}[ |]`));
  });
});
