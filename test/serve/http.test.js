import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { classicWeb } from "../support/sites.js";
import { folderWith, read, writeFiles } from "../support/webs.js";
import { eventually, get, served, socketTo, startCommand } from "./support.js";

const web = classicWeb({ One: "@ Words.\n\n=\nrun();\n" });

describe("who may read", () => {
  test("only requests that name this machine, from no other origin", async () => {
    const { url, get } = await served(folderWith(web));
    const { host, port } = new URL(url);
    expect(host).toBe(`127.0.0.1:${port}`);
    for (const headers of [
      {},
      { host: `localhost:${port}` },
      { host: `[::1]:${port}` },
      { origin: `http://${host}` },
    ]) {
      expect((await get("/", headers)).status).toBe(200);
    }
    const hosts = ["other.test", "localhost.other.test", "127.0.0.1.other.test", "other.test@localhost"];
    const origins = ["http://other.test", "null", "http://127.0.0.1:1"];
    for (const headers of [...hosts.map((name) => ({ host: name })), ...origins.map((origin) => ({ origin }))]) {
      expect((await get("/", headers)).status).toBe(403);
      const [refusal] = await once(socketTo(url, { headers }), "error");
      expect(refusal.message).toContain("403");
    }
  });

  test("no other site is granted anything, even the use of a script", async () => {
    const { get } = await served(folderWith(web));
    const { headers } = await get("/");
    expect(Object.keys(headers).filter((name) => name.startsWith("access-control"))).toEqual([]);
    expect(headers["cross-origin-resource-policy"]).toBe("same-origin");
    expect((await get("/", { method: "OPTIONS" })).status).toBe(405);
  });
});

describe("what is served", () => {
  async function withFigure(name, content) {
    const files = classicWeb({ One: `@ ![A figure](${encodeURIComponent(name)})\n` });
    const secrets = { "Figures/.secret": "secret", "Figures/other.txt": "secret", "Figures-2/x.txt": "secret" };
    const folder = folderWith({ ...files, ...secrets, [`Figures/${name}`]: content });
    const preview = await served(folder);
    const address = `/${/<img(?=[^>]* alt="A figure")[^>]* src="([^"]*)"/.exec(await preview.text("/on.html"))[1]}`;
    return { ...preview, folder, address };
  }

  test("nothing but the site: no source, dotfile, neighbour or symlink", async () => {
    const { get, folder, address } = await withFigure("dot.svg", "<svg/>");
    symlinkSync(".secret", join(folder, "Figures/link.txt"));
    const beside = [
      ".secret",
      "other.txt",
      "link.txt",
      "../Figures-2/x.txt",
      "%2e%2e%2fFigures-2%2fx.txt",
      "dot.svg%00",
    ];
    const paths = [
      "/One.w",
      "/../One.w",
      `/${folder}/One.w`,
      ...beside.map((name) => address.replace("dot.svg", name)),
    ];
    for (const path of paths) expect([path, (await get(path)).status]).toEqual([path, 404]);
    expect((await get("/%E0%A4%A")).status).toBe(400);
  });

  test("a file that has grown is sent whole", async () => {
    const { get, folder, address } = await withFigure("dot.svg", "<svg/>");
    expect(await get(address)).toMatchObject({ text: "<svg/>", headers: { "content-type": "image/svg+xml" } });
    writeFiles(folder, { "Figures/dot.svg": "<svg>and more</svg>" });
    expect((await get(address)).text).toBe("<svg>and more</svg>");
  });

  test.each(["é 100%.png", "a#b?.png", "a&b=c.png", "picture.gz"])("the file %s comes as it is", async (name) => {
    const { get, address } = await withFigure(name, "bytes");
    const { text, headers } = await get(address);
    expect([text, headers["content-encoding"]]).toEqual(["bytes", undefined]);
  });

  test("ranges work, and one that can't be met does no harm", async () => {
    const { get, address } = await withFigure("film.png", "0123456789");
    expect(await get(address, { range: "bytes=2-4" })).toMatchObject({ status: 206, text: "234" });
    expect(await get(address, { range: "bytes=7-" })).toMatchObject({ status: 206, text: "789" });
    expect((await get(address, { range: "bytes=70-" })).status).toBe(416);
    for (const range of ["bytes=5-2", "bytes=0-0", "bytes=-3", "bytes=0-1,4-5", "lines"]) {
      expect(await get(address, { range })).toMatchObject({ status: 200, text: "0123456789" });
    }
  });

  test("a member of a colony is found with or without its closing slash", async () => {
    const inFolder = Object.entries(web).map(([name, text]) => [`a/${name}`, text]);
    const colony = 'Colony {\n\tmember: "a" at "a" to "a"\n}\n';
    const { get } = await served(
      join(folderWith({ ...Object.fromEntries(inFolder), "colony.inweb": colony }), "colony.inweb"),
    );
    expect(await get("/a")).toMatchObject({ status: 302, headers: { location: "./a/" } });
    expect((await get("/a/")).status).toBe(200);
  });
});

describe("the command", () => {
  /** Holds a port until the test ends. If something else has it, that serves as well. */
  async function occupy(port) {
    const server = createServer().listen(port, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening").catch(() => undefined);
    return server.address()?.port ?? port;
  }

  test("a busy default port moves on, and the browser is sent to the port that was bound", async () => {
    await occupy(4000);
    const folder = folderWith({ ...web, browser: '#!/bin/sh\necho "$1" > opened\n' });
    chmodSync(join(folder, "browser"), 0o755);
    const { url } = await startCommand(folder, ["--open"], { ...process.env, BROWSER: "./browser" });
    expect(Number(new URL(url).port)).toBeGreaterThan(4000);
    expect((await get(url, "/")).text).toContain("Demo");
    await eventually(() => read(folder, "opened")).toBe(`${url}\n`);
  });

  test.each([
    ["a busy --port", async () => ["--port", `${await occupy(0)}`], "already in use"],
    ["a path that doesn't exist", async () => ["nowhere", "--port", "0"], "no such file or folder"],
  ])("%s is an error", async (_, words, reason) => {
    const run = await startCommand(folderWith(web), await words());
    expect([(await run.ended)[0], run.stdout, run.stderr]).toEqual([1, "", expect.stringContaining(reason)]);
  });

  test("it tangles, prints errors, and ends on Ctrl-C with a tab open", async () => {
    const folder = folderWith(web);
    const run = await startCommand(folder, ["--port", "0"]);
    await once(
      socketTo(run.url).on("error", () => undefined),
      "message",
    );
    await eventually(() => existsSync(join(folder, "Tangled/Demo.js"))).toBe(true);
    writeFiles(folder, { "One.w": "One.\n\n@ Broken.\n\n=\n@<Nowhere@>\n" });
    await eventually(() => run.stderr).toContain("One.w:6:1: error:");
    writeFiles(folder, web);
    await eventually(() => run.stdout).toContain("The errors are mended.");
    run.child.kill("SIGINT");
    expect((await run.ended)[1]).toBe("SIGINT");
  });

  test("with --no-tangle it writes nothing", async () => {
    const folder = folderWith(web);
    const run = await startCommand(folder, ["--port", "0", "--no-tangle"]);
    for (const words of ["second", "third"]) {
      writeFiles(folder, { "One.w": `One.\n\n@ ${words}\n\n=\nrun();\n` });
      expect((await get(run.url, "/on.html")).text).toContain(words);
    }
    expect(readdirSync(folder).sort()).toEqual(["Contents.w", "One.w"]);
  });
});
