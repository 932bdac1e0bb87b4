// Stitching in notations whose lines hold more than their code.
import { join } from "node:path";
import { expect, test } from "vitest";
import { read } from "../support/webs.js";
import { lines, project, tangleIn } from "./support.js";

const org = (first, tabbed, ...used) =>
  lines("#+begin_src sh :tangle a.sh :noweb yes", `  ${first}`, "  # <<b>>", `\t${tabbed}`, "#+end_src") +
  lines("#+name: b", "#+begin_src sh", ...used, "#+end_src");

test("Org keeps its margins and tabs, takes the prefix off, and escapes a star", async () => {
  const web = await project({ "n.org": org("one", "x=1", "two", "end") });
  web.edit((text) => text.replace("one", "uno").replace("x=1", "x=2").replace("two", "dos\n# * tres"));
  expect((await web.stitch()).reports).toEqual([]);
  expect(web.source()).toBe(org("uno", "x=2", "dos", ",* tres", "end"));
});

test("a file under --home is stitched, and not its namesake in the project", async () => {
  const block = (path, code) => lines(`#+begin_src sh :tangle ${path}`, code, "#+end_src");
  const web = await project({ "n.org": block("rc", "here") + block("~/rc", "home") });
  const options = { home: join(web.folder, "home") };
  await tangleIn(web.folder, web.entry, options);
  web.change("home/rc", "home", "away");
  expect((await web.stitch(options)).reports).toEqual([]);
  expect([web.source(), read(web.folder, "rc")]).toEqual([block("rc", "here") + block("~/rc", "away"), "here\n"]);
});

test("CWEB keeps its control codes, and doubles an at sign", async () => {
  const cweb = (limit, start, ...more) =>
    lines(
      "@* A.",
      `@d limit ${limit}`,
      "@c",
      `{@+int n=${start},@,m; @^entry@>`,
      "  @<Body@>@;",
      "}",
      "@ @<Bo...@>=",
      "n++;",
      ...more,
      "m++;",
    );
  const web = await project({ "a.w": cweb(3, 0) });
  web.edit((text) => text.replace("3", "4").replace("=0", "='@'").replace("n++;", 'n++;\n  puts("a@b");'));
  expect((await web.stitch()).reports).toEqual([]);
  expect(web.source()).toBe(cweb(4, "'@@'", 'puts("a@@b");'));
});
