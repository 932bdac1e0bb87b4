// What Windows needs, as its documentation has it.
import { EventEmitter } from "node:events";
import { expect, it } from "vitest";
import { listen } from "../../src/commands/serve/listen.ts";
import { faultOnWindows } from "../../src/model/file-names.ts";
import { faultInName } from "../../src/output/folder.ts";
import { findPython } from "../../src/run/python.ts";
import { faultsOf, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

it("knows the names that Windows refuses", () => {
  const refused = ["aux.c", "src/NUL", "com1.tar.gz", "lpt²", "con .txt", "a:b", "a?", "dir./a", "a "];
  expect(refused.filter((name) => !faultOnWindows(name))).toEqual([]);
  expect(["auxiliary.c", "a.aux", "com10", "./a", ".gitignore"].filter(faultOnWindows)).toEqual([]);
});

it("takes Windows' and macOS's other spellings of .git for it", () => {
  const names = [".git./hooks/a", "GIT~1/config", ".git::$INDEX_ALLOCATION/a", ".g\u200cit/a", ".github/a"];
  expect(names.filter((name) => !faultInName(name))).toEqual([".github/a"]);
});

it("gives no page a reserved name", async () => {
  const colony = 'member: "a" at "aux.md" to "con"\nmember: "b" at "b"\n';
  const files = { "aux.md": "{{A}} (tangled to nul.c) =\n\n    x\n", "b/prn.old.md": "# P\n", "b/com1.md": "# C\n" };
  const { site } = await woven({ "colony.inweb": colony, ...files });
  expect([...site.keys()].filter(faultOnWindows)).toEqual([]);
  expect([...site.keys()]).toEqual(expect.arrayContaining(["con2/aux2.html", "b/prn2.old.html", "b/com12.html"]));
  expect(faultsOf(site)).toEqual([]);
});

it.each([
  ["win32", ["python3.exe", "py.exe"], ["py", "-3"]],
  ["win32", ["python3.exe", "python.exe"], ["python"]],
  ["linux", ["python", "python3"], ["python3"]],
  ["linux", ["python"], ["python"]],
])("finds Python on %s among %j", (platform, programs, expected) => {
  expect(findPython(platform, folderWith(Object.fromEntries(programs.map((name) => [name, ""]))))).toEqual(expected);
});

it("moves on from ports that are set aside, unless one was asked for", async () => {
  const server = new EventEmitter();
  server.listen = (port) => {
    const refusal = Object.assign(new Error("permission denied"), { code: "EACCES" });
    queueMicrotask(() => (port < 4200 ? server.emit("error", refusal) : server.emit("listening")));
    server.address = () => ({ address: "127.0.0.1", port });
    return server;
  };
  expect(await listen(server, "127.0.0.1", undefined)).toBe("http://127.0.0.1:4200/");
  expect(await listen(server, "127.0.0.1", 80)).toMatchObject({ message: "cannot serve: permission denied" });
});
