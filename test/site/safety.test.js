import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { classicWeb, faultsOf, woven } from "../support/sites.js";
import { folderWith, writeFiles } from "../support/webs.js";

describe("text", () => {
  it("stays text in every file of the site", async () => {
    const trap = `'><xss onx='1'></script>&amp;`;
    const contents = `Title: T${trap.replace("/", "")}\nAuthor: ${trap}\nPurpose: ${trap}\nLanguage: C\nPage Language: "${trap}\n
Chapter 1: ${trap}\n"${trap}"\n\t"S${trap.replace("/", "")}" at "s.w"\n`;
    const section = `S.\n\n${trap}\n\n@h H${trap}. ^"${trap}"\n${trap} //${trap}//\n\n![${trap}](f.png)\n\n@d X "${trap}"\n
=\n@<"${trap}@> /* ${trap} */\n\n@<"${trap}@> (webwide) =\n${trap}\n\n@<F@> (tangled to <xss a='1'>.c) =\n${trap}\n`;
    const { site } = await woven(
      { "Contents.w": contents, "s.w": section, "Figures/f.png": "" },
      { baseUrl: "https://example.org/" },
    );
    const ours = [...site].filter(([path]) => !path.includes("/assets/"));
    expect(ours.filter(([, text]) => /<xss/i.test(text)).map(([path]) => path)).toEqual([]);
    expect(ours.filter(([, text]) => text.includes("&lt;xss")).length).toBeGreaterThan(5);
    expect(faultsOf(site)).toEqual([]);
  });
});

describe("a web", () => {
  const taking = (name) =>
    classicWeb({ One: `@ ![a](${name})\n\n![text](${name})\n\n[link](${name})\n\n![download: it](${name})\n` });

  it.each(["../secret.txt", "link.txt", "ABSOLUTE", ".git/config"])("cannot include or publish %s", async (name) => {
    const outer = folderWith({ "secret.txt": "top secret", "web/.git/config": "top secret" });
    const files = taking(name.replace("ABSOLUTE", join(outer, "secret.txt")));
    writeFiles(join(outer, "web"), files);
    symlinkSync("../secret.txt", join(outer, "web/link.txt"));
    const { site, messages } = await woven(join(outer, "web"));
    expect([...site.keys()].filter((path) => path.includes("/files/"))).toEqual([]);
    expect([...site.values()].join("")).not.toContain("top secret");
    expect(messages).toContainEqual(expect.stringContaining("is outside the web"));
  });

  it("can include and publish what is in its git repository", async () => {
    const outer = folderWith({ ".git/HEAD": "", "notes #1.txt": "shared notes" });
    writeFiles(join(outer, "web"), taking("../notes%20%231.txt"));
    const { site, messages } = await woven(join(outer, "web"));
    expect(messages).toEqual([]);
    expect(site.get("on.html")).toContain("shared notes");
    expect(faultsOf(site)).toEqual([]);
  });
});
