import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { lookup } from "mrmime";
import { expect, onTestFinished, test } from "vitest";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { git } from "../support/git.js";
import { filesIn, folderWith, repository } from "../support/webs.js";
import { withOrigin } from "./support.js";

const base = "/some-repo/";

/** Serves the branch as Pages does: under a path, with exact letter case, and with 404.html for all else. */
async function pagesHost(bare) {
  const checkout = folderWith();
  git(checkout, "clone", "--quiet", "--branch", "gh-pages", bare, ".");
  const files = new Map(filesIn(checkout).map((name) => [base + name, readFileSync(join(checkout, name))]));
  const server = createServer((request, response) => {
    const asked = decodeURIComponent(request.url.split("?")[0]).replace(/\/$/, "/index.html");
    const path = files.has(asked) ? asked : `${base}404.html`;
    response.writeHead(path === asked ? 200 : 404, { "content-type": lookup(path) ?? "" }).end(files.get(path));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

async function publishedExample(remoteUrl) {
  const folder = folderWith();
  cpSync(join(repository, "example-web"), folder, {
    recursive: true,
    filter: (path) => !/(Woven|Tangled)$/.test(path),
  });
  const { bare, publish } = withOrigin(folder, remoteUrl);
  expect(publish().status).toBe(0);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return { origin: await pagesHost(bare), page: await browser.newPage() };
}

describeInBrowser("a published site", () => {
  test("has no dead link, anchor or asset under /some-repo/", async () => {
    const { origin, page } = await publishedExample();
    const faults = [];
    page.on("response", (response) => response.ok() || faults.push(response.url()));
    page.on("pageerror", (failure) => faults.push(failure.message));
    const addresses = new Set([origin + base]);
    const pages = new Set(addresses);
    const reachable = new Set();
    for (const url of pages) {
      await page.goto(url);
      const { ids, links } = await page.evaluate(() => ({
        ids: [...document.querySelectorAll("[id]")].map(({ id }) => id),
        links: [...document.querySelectorAll("a[href]")].map(
          (link) => new URL(link.getAttribute("href"), location).href,
        ),
      }));
      for (const address of [url, ...ids.map((id) => new URL(`#${id}`, url).href)]) reachable.add(address);
      for (const link of links.filter((address) => address.startsWith(origin))) {
        addresses.add(link);
        pages.add(link.split("#")[0]);
      }
    }
    expect(pages.size).toBeGreaterThan(10);
    expect([...faults, ...[...addresses].filter((address) => !reachable.has(address))]).toEqual([]);
  });

  test.each([
    ["is known", "https://github.com/someone/some-repo.git"],
    ["is not known", undefined],
  ])("has a 404 page that leads home from any depth when the address %s", async (_, remoteUrl) => {
    const { origin, page } = await publishedExample(remoteUrl);
    expect((await page.goto(`${origin}${base}no/such/page.html`)).status()).toBe(404);
    await expect
      .poll(() => page.getByRole("link").evaluate(({ href }) => href), { timeout: 30_000 })
      .toBe(origin + base);
  });
});
