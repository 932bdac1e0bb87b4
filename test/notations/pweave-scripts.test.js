// Pweave documents beside Python files of the same names.
import { expect, test } from "vitest";
import { tangled } from "../support/projects.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";

const cell = (code) => `Text.\n\n<<>>=\n${code}\n@\n`;

test("a script of the author's own is kept, and a file that weave wrote is kept up to date", () => {
  const script = "#' The same, as a script.\nx = 1\n";
  const folder = folderWith({ "a.mdw": cell("x = 1"), "a.py": script, "b.mdw": cell("y = 1") });
  const kept = { status: 0, stderr: expect.stringContaining("a.py: warning: weave did not write this file") };
  expect(weave(folder, ["tangle"])).toMatchObject(kept);
  writeFiles(folder, { "b.mdw": cell("y = 2") });
  expect(weave(folder, ["tangle", "--force"])).toMatchObject(kept);
  expect([read(folder, "a.py"), read(folder, "b.py")]).toEqual([script, "y = 2\n"]);
});

test("two documents of one name are not run together into one script", async () => {
  expect(await tangled({ "a.mdw": `% Title\n% Author\n\n${cell("x = 1")}`, "a.rstw": cell("x = 2") })).toMatchObject({
    code: { "a.py": "x = 2\n" },
    problems: ["a.mdw:6: warning: a.py is tangled from a.rstw, which names it too"],
    titles: ["Title", "a"],
  });
});
