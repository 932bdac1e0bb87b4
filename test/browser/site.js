// Builds sites, serves them under a base path, and opens their pages while watching for trouble.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { folderWith, repository, weave } from "../support/webs.js";

export const tally = join(repository, "test/fixtures/reader");
const basePath = "/some-repo/";
export const desktop = { width: 1440, height: 900 };
export const phone = { width: 360, height: 740 };

const types = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

/** Gives the folder of the site. */
export function build(web, ...options) {
  const out = folderWith();
  const { status, stderr } = weave(out, [
    "build",
    web,
    "--out",
    "site",
    "--tangle-out",
    "code",
    "--no-cache",
    ...options,
  ]);
  expect(status, stderr).toBe(0);
  return join(out, "site");
}

export const fileAddress = (site) => `${pathToFileURL(site)}/`;

/** Serves as GitHub Pages serves a project's site. */
async function serve(site) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const wanted = join(site, path.slice(basePath.length));
    const isFound = path.startsWith(basePath) && existsSync(wanted);
    const file = isFound ? wanted : join(site, "404.html");
    response.writeHead(isFound ? 200 : 404, { "content-type": types[extname(file)] ?? "application/octet-stream" });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** Call within a suite. A test fails if one of its pages throws, misses a file or asks another host for anything. */
export function useBrowser() {
  let browser;
  const servers = [];
  const contexts = [];
  const troubles = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const found = troubles.splice(0);
    for (const context of contexts.splice(0)) await context.close();
    troubles.length = 0;
    expect(found).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    for (const server of servers) server.close();
  });

  return {
    async servedAddress(site) {
      servers.push(await serve(site));
      return `http://127.0.0.1:${servers.at(-1).address().port}${basePath}`;
    },
    async open(address, { mayMiss = false, ...options } = {}) {
      const context = await browser.newContext({ viewport: desktop, reducedMotion: "reduce", ...options });
      contexts.push(context);
      const { host } = new URL(address);
      const isOutside = (url) => url.host !== host;
      await context.route(isOutside, (route) => {
        troubles.push(`outside: ${route.request().url()}`);
        return route.abort();
      });
      const page = await context.newPage();
      page.on("pageerror", (failure) => troubles.push(failure.message));
      page.on("console", (message) => message.type() === "error" && !mayMiss && troubles.push(message.text()));
      await page.goto(address);
      return page;
    },
  };
}

/** Clicks a link, and waits for the page that it leads to. */
export async function follow(page, link) {
  const address = await link.evaluate(({ href }) => href);
  await link.click();
  await page.waitForURL(address);
}

export async function openSection(browser, address, title, options) {
  const page = await browser.open(`${address}index.html`, options);
  await follow(page, page.locator("main").getByRole("link", { name: title, exact: true }).first());
  return page;
}

/** Types a query and waits for the whole site to be indexed. Gives the results. */
export async function search(page, query) {
  if (!(await page.getByRole("dialog").isVisible())) await page.keyboard.press("/");
  await page.getByRole("combobox").fill(query);
  await page.getByRole("status").filter({ hasNotText: "Reading the site" }).waitFor();
  return page.getByRole("option");
}
