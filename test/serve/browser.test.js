import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { classicWeb } from "../support/sites.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";
import { eventually, served, startCommand } from "./support.js";

describeInBrowser("the live page", () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  async function newWindow() {
    const context = await browser.newContext({ viewport: { width: 900, height: 300 } });
    const failures = [];
    context.on("weberror", (failure) => failures.push(failure.error()));
    onTestFinished(async () => {
      await context.close();
      expect(failures).toEqual([]);
    });
    return context;
  }

  /** Marks the page, so that `wasReloaded` can tell. */
  async function tabAt(url, window) {
    const page = await (window ?? (await newWindow())).newPage();
    await page.goto(url);
    await page.evaluate(() => Object.assign(globalThis, { marked: true }));
    return page;
  }
  const wasReloaded = (page) => page.evaluate(() => !globalThis.marked);
  const web = (words, options) => classicWeb({ One: `@ ${words}\n` }, options);

  test("init, serve, an edit, a broken edit and its repair", async () => {
    const folder = folderWith();
    weave(folder, ["init"]);
    const { url } = await startCommand(folder, ["--port", "0"]);
    const page = await tabAt(url);
    await page.locator("main").getByRole("link", { name: "The Program" }).first().click();
    await page.getByText("Each prime gets a line").waitFor();
    await page.waitForLoadState();
    await page.evaluate(() => {
      globalThis.marked = true;
      scrollTo({ top: 250, behavior: "instant" });
    });
    const name = "Sections/The Program.md";
    const edited = read(folder, name).replace("Each prime gets", "Every prime has").replace("= 30", "= 99");

    writeFiles(folder, { [name]: edited });
    await page.getByText("Every prime has").waitFor();
    await eventually(() => read(folder, "Tangled/main.js")).toContain("= 99");

    const slip = "{{Look <img src=x onerror=slip()>}}";
    const broken = edited.replace("{{Look for a divisor}}", slip);
    writeFiles(folder, { [name]: broken });
    const overlay = page.locator("weave-errors section");
    const line = broken.split("\n").findIndex((text) => text.includes(slip)) + 1;
    expect(await overlay.locator(".place").textContent()).toBe(`${name}:${line}:3`);
    expect(await overlay.locator(".excerpt").textContent()).toBe(`  ${slip}`);
    expect([await overlay.locator("img").count(), await page.getByText("Every prime has").count()]).toEqual([0, 1]);

    writeFiles(folder, { [name]: edited.replace("Every prime has", "A prime takes") });
    await page.getByText("A prime takes").waitFor();
    await overlay.waitFor({ state: "detached" });
    expect([await page.evaluate(() => scrollY), await wasReloaded(page)]).toEqual([250, false]);
  });

  test("a changed stylesheet or figure applies without a reload", async () => {
    const figure = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="9"/>`;
    const files = web("![A figure](dot.svg)", { metadata: "Stylesheet: own.css\n" });
    const folder = folderWith({ ...files, "own.css": "", "Figures/dot.svg": figure(10) });
    const page = await tabAt(`${(await served(folder)).url}on.html`);
    for (const size of [11, 12]) {
      writeFiles(folder, { "own.css": `main { order: ${size} }` });
      await eventually(() => page.locator("main").evaluate((main) => getComputedStyle(main).order)).toBe(`${size}`);
      writeFiles(folder, { "Figures/dot.svg": figure(size) });
      await eventually(() => page.getByAltText("A figure").evaluate((image) => image.naturalWidth)).toBe(size);
    }
    expect(await wasReloaded(page)).toBe(false);
  });

  test("a changed script of the theme reloads the page", async () => {
    const folder = folderWith({ ...web("Words."), "theme/assets/weave.js": "document.title = 'old'" });
    const page = await tabAt((await served(folder, { theme: join(folder, "theme") })).url);
    writeFiles(folder, { "theme/assets/weave.js": "document.title = 'new'" });
    await page.waitForFunction(() => document.title === "new");
    expect(await wasReloaded(page)).toBe(true);
  });

  test("ten tabs all load, and all follow an edit", async () => {
    const folder = folderWith(web("Before."));
    const { url } = await served(folder);
    const window = await newWindow();
    const pages = [];
    for (let count = 0; count < 10; count++) pages.push(await tabAt(`${url}on.html`, window));
    writeFiles(folder, web("Afterwards."));
    for (const page of pages) await eventually(() => page.locator("main").textContent()).toContain("Afterwards.");
  });

  test("a tab on a missing page comes to life when the section appears, and goes on after a restart", async () => {
    const folder = folderWith(web("Words."));
    const first = await served(folder);
    const page = await tabAt(`${first.url}tw.html`);
    writeFiles(folder, classicWeb({ One: "@ Words.\n", Two: "@ Arrived.\n" }));
    await page.getByText("Arrived.").waitFor();
    await first.close();
    writeFiles(folder, classicWeb({ One: "@ Words.\n", Two: "@ Restarted.\n" }));
    await served(folder, { port: Number(new URL(first.url).port) });
    expect(await page.getByText("Restarted.").textContent()).toContain("Restarted.");
  });
});
