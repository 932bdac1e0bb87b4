// Every kind of page passes axe in both schemes, and fits a small phone.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { filesIn, repository } from "../support/webs.js";
import { violationsOn } from "./axe.js";
import { build, desktop, fileAddress, openSection, phone, search, tally, useBrowser } from "./site.js";

const pagesOf = (site) =>
  filesIn(site)
    .filter((file) => file.endsWith(".html"))
    .map((file) => fileAddress(site) + file);

describeInBrowser("the default theme", () => {
  const browser = useBrowser();
  let site;
  beforeAll(() => {
    site = build(tally);
  });

  describe.each(Object.entries({ desktop, phone }))("on a %s", (_, viewport) => {
    test("has no violation on any page", async () => {
      const pages = pagesOf(site);
      const page = await browser.open(pages[0], { viewport });
      for (const address of pages) {
        await page.goto(address);
        expect(await violationsOn(page)).toEqual([]);
      }
    });

    test("has none with a paragraph highlighted, a chunk unfolded, and a preview or search open", async () => {
      const page = await openSection(browser, fileAddress(site), "Counting", { viewport });
      await page.locator(".number").first().click();
      await page.locator(".unfold").first().click();
      await page.locator(".unfolded .chunk-use").first().hover();
      await page.locator(".preview").waitFor();
      expect(await violationsOn(page)).toEqual([]);
      await search(page, "word");
      expect(await violationsOn(page)).toEqual([]);
    });
  });

  test("gives every colour of text enough contrast on every background, in both schemes", async () => {
    const page = await browser.open(`${fileAddress(site)}index.html`);
    await page.evaluate(() => {
      const tokens = [..."kscnftpod"].map((kind) => `<span class="${kind}">token</span>`).join(" ");
      const inks = ["ink", "ink-soft", "accent", "link"].map((ink) => `<b style="color:var(--${ink})">ink</b>`);
      for (const paper of ["paper", "panel", "raised", "highlight", "code-paper"]) {
        const sample = `<p style="background:var(--${paper})"><code>${tokens} ${inks.join(" ")}</code></p>`;
        document.querySelector("main").insertAdjacentHTML("beforeend", sample);
      }
    });
    expect(await violationsOn(page)).toEqual([]);
  });

  test("scrolls sideways at 360 px only within code, tables and formulas", async () => {
    const pages = [...pagesOf(site), ...pagesOf(build(join(repository, "example-web")))];
    const page = await browser.open(pages[0], { viewport: phone });
    for (const address of pages) {
      await page.goto(address);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), address).toBe(phone.width);
    }
  });
});
