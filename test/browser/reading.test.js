// What a reader can do on a page, both from disk and from a host that serves the site under a base path.
import { beforeAll, describe, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { folderWith, read } from "../support/webs.js";
import { build, fileAddress, follow, openSection, phone, search, tally, useBrowser } from "./site.js";

const use = (page, name) => page.locator("main pre .chunk-use", { hasText: name }).first();
const unfold = async (page, name) => {
  const before = await page.locator(".unfolded").count();
  await page
    .getByRole("button", { name: `Unfold ${name}` })
    .first()
    .click();
  await page.locator(".unfolded").nth(before).waitFor();
};
const colourOf = (locator) => locator.evaluate((element) => getComputedStyle(element).backgroundColor);

describeInBrowser("a site", () => {
  const browser = useBrowser();
  let site;
  beforeAll(() => {
    site = build(tally);
  });

  describe.each(["on file://", "under a base path"])("%s", (where) => {
    let address;
    const open = (title, options) => openSection(browser, address, title, options);
    beforeAll(async () => {
      address = where === "on file://" ? fileAddress(site) : await browser.servedAddress(site);
    });

    test("previews a chunk with its continuations on hover, until the pointer leaves", async () => {
      const page = await open("Counting");
      await use(page, "Count one line").hover();
      const preview = page.locator(".preview");
      expect(await preview.textContent()).toMatch(/Count one line.*for word in line.*if not line/s);
      await page.mouse.move(0, 0);
      await preview.waitFor({ state: "detached" });
    });

    test("previews a chunk of another section on focus, with links that work from here", async () => {
      const page = await open("Counting");
      await page.keyboard.press("Tab");
      await use(page, "Add one word").focus();
      const link = page.locator(".preview .chunk-use");
      const target = await link.getAttribute("href");
      await page.keyboard.press("Escape");
      expect(await link.count()).toBe(0);
      await page.goto(target);
      expect(await page.locator(":target").textContent()).toContain("before = counts.get");
    });

    test("unfolds chunks across sections, indented as they are tangled, and folds them again", async () => {
      const page = await open("Counting");
      const code = page.locator(".chunk pre").first();
      const folded = await code.textContent();
      for (const name of ["Count one line", "Add one word", "Raise the count"]) await unfold(page, name);
      const lines = (await code.textContent()).split("\n").filter((line) => !line.includes("§"));
      expect(lines).toEqual([
        "def count_words(lines):",
        "    counts = {}",
        "    for line in lines:",
        "        for word in line.split():",
        "            key = normaliseWord(word)",
        "            if key:",
        "                before = counts.get(key, 0)",
        "                counts[key] = before + 1",
        "        if not line:",
        "    return counts",
      ]);
      await page.getByRole("button", { name: "Unfold Count one line" }).click();
      expect(await code.textContent()).toBe(folded);
    });

    test("unfolds two uses on one line in their order", async () => {
      const page = await open("Counting");
      for (const name of ["The start", "The step"]) await unfold(page, name);
      expect(await page.locator(".unfolded").allTextContents()).toEqual(["    0\n", "    1\n"]);
    });

    test("previews an identifier, and lists its uses at its definition", async () => {
      const page = await open("Tools");
      await page.locator("pre a", { hasText: "normaliseWord" }).hover();
      expect(await page.locator(".preview mark").textContent()).toBe("normaliseWord");
      await page.keyboard.press("Escape");
      await page.locator(".usage summary", { hasText: "normaliseWord" }).click();
      await follow(page, page.locator(".usage[open] a").first());
      expect(await page.locator(":target").textContent()).toContain("key = normaliseWord(word)");
    });

    test("loads search on first use, and lands on the paragraph", async () => {
      const page = await open("Counting");
      expect(await page.evaluate(() => "weaveData" in window)).toBe(false);
      await page.keyboard.press("Control+k");
      const results = await search(page, "look it up");
      expect(await results.first().locator("mark").allTextContents()).toEqual(["look it up"]);
      await page.keyboard.press("Enter");
      await page.waitForURL(/#SP/);
      expect(await page.locator(":target").textContent()).toContain("The first is to look it up.");
    });

    test("goes from a chunk to the tangled view and back", async () => {
      const page = await open("Tools");
      await follow(page, page.locator(".paragraph", { hasText: "put it back" }).locator(".tangled-in a"));
      expect(await page.locator(":target pre").textContent()).toContain("counts[key] = before + 1");
      await follow(page, page.locator(":target .origin"));
      expect(await page.locator(":target").textContent()).toContain("put it back");
    });

    test("follows the system's scheme until the switch is used, and remembers the choice", async () => {
      const page = await open("Counting", { colorScheme: "dark" });
      const body = page.locator("body");
      const dark = await colourOf(body);
      await page.getByRole("button", { name: "Dark colours", pressed: true }).click();
      const light = await colourOf(body);
      expect(light).not.toBe(dark);
      // Without the page's main script, only the one in the head can have chosen before the first paint.
      await page.route("**/weave.js", (route) => route.fulfill({ body: "", contentType: "text/javascript" }));
      await page.reload();
      expect(await colourOf(body)).toBe(light);
    });

    test("reads without JavaScript, menus on a phone included", async () => {
      const page = await open("Counting", { javaScriptEnabled: false, viewport: phone });
      expect(await page.getByRole("button", { name: /Search|Dark|Unfold|Copy/ }).count()).toBe(0);
      await follow(page, use(page, "Add one word"));
      expect(await page.locator(":target").textContent()).toContain("takes two steps");
      await page.getByRole("button", { name: "Contents" }).click();
      await follow(page, page.locator(".sidebar").getByRole("link", { name: "Prose" }));
      expect(await page.locator("h1").textContent()).toBe("Prose");
    });
  });

  const open = (title, options) => openSection(browser, fileAddress(site), title, options);

  test("turns the page with the arrow keys, but not while the reader types or scrolls code", async () => {
    const page = await open("Counting");
    await page.evaluate(() => navigation.addEventListener("navigate", () => sessionStorage.setItem("left", "yes")));
    await page.locator("pre", { hasText: "hundredth column" }).focus();
    await page.keyboard.press("ArrowRight");
    await search(page, "word");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Escape");
    expect(await page.evaluate(() => sessionStorage.getItem("left"))).toBeNull();
    await page.locator("h1").click();
    await page.keyboard.press("ArrowRight");
    await page.getByRole("heading", { name: "Tools", level: 1 }).waitFor();
  });

  test("highlights the paragraph jumped to, and marks its heading in the outline", async () => {
    const page = await open("Counting", { viewport: { width: 1440, height: 500 } });
    await follow(page, page.locator(".outline").getByRole("link", { name: "Afterthoughts" }));
    await page.locator(".outline [aria-current]", { hasText: "Afterthoughts" }).waitFor();
    const highlight = await page.locator(":target").evaluate((target) => getComputedStyle(target, "::before").content);
    expect(highlight).toBe('""');
  });

  test("copies a chunk, and a whole tangled file without its line numbers", async () => {
    const page = await open("Counting", { permissions: ["clipboard-read", "clipboard-write"] });
    const copy = async () => {
      await page.getByRole("button", { name: "Copy the code" }).first().click();
      await page.getByRole("button", { name: "Copied" }).waitFor();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    expect(await copy()).toMatch(/^def count_words.*\n {8}⟨Count one line §[\d.]+⟩\n {4}return counts$/s);
    await follow(page, page.locator(".tangled-in a").first());
    expect(`${await copy()}\n`).toBe(read(site, "../code", await page.locator("h1").textContent()));
  });

  test("shows a file of 80,000 lines a part at a time, and lands on a chunk's lines deep within it", async () => {
    const paragraphs = Array.from(
      { length: 2000 },
      (_, index) => `Step ${index}.\n\n${`    x = ${index}\n`.repeat(40)}`,
    );
    const sections = [paragraphs.slice(0, 1930), paragraphs.slice(1930)].map((some) => some.join("\n"));
    const contents = 'Title: Long\nLanguage: C\n\nSections\n\t"Most" at "a.md"\n\t"Rest" at "b.md"\n';
    const long = build(folderWith({ "Contents.inweb": contents, "a.md": sections[0], "b.md": sections[1] }));
    const page = await openSection(browser, fileAddress(long), "Rest");
    await follow(page, page.locator(".paragraph", { hasText: "Step 1950." }).locator(".tangled-in a"));
    const target = page.locator(":target");
    expect(await target.textContent()).toContain("x = 1950");
    expect((await target.boundingBox()).y).toBeCloseTo(80, -2);
    expect((await page.locator(".run pre").allTextContents()).join("\n").split("\n").length).toBeLessThanOrEqual(3000);
    await page.getByText(/^Part \d+ of \d+$/).click();
    await follow(page, page.getByRole("link", { name: "From line 1", exact: true }));
    expect(await page.locator(".listing").textContent()).toContain("x = 0");
  });

  test("links to the source for editing, and from the map to a chunk", async () => {
    const page = await open("Counting");
    const edit = page.getByRole("link", { name: "Edit this section" });
    expect(await edit.getAttribute("href")).toMatch(/^https:\/\/example.org\/tally\/.*Counting.md$/);
    await page.locator(".chunk-map").getByText("The step").click();
    expect(await page.locator(":target").textContent()).toContain("They go up by one.");
  });

  test("prints the text alone, dark on white, with long lines wrapped", async () => {
    const page = await open("Counting", { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    expect(await page.locator(".masthead, .sidebar, .outline, button").filter({ visible: true }).count()).toBe(0);
    expect(await colourOf(page.locator("body"))).toBe("rgb(255, 255, 255)");
    const long = page.locator("pre", { hasText: "hundredth column" });
    expect(await long.evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0);
  });

  test("enhances a page again, once, after a live update", async () => {
    const page = await open("Counting");
    const buttons = await page.getByRole("button").count();
    await page.evaluate(() => {
      for (const added of document.querySelectorAll(".unfold, .copy-holder")) added.remove();
      for (const _ of [1, 2]) document.dispatchEvent(new Event("weave:updated"));
    });
    expect(await page.getByRole("button").count()).toBe(buttons);
    await unfold(page, "Count one line");
  });

  test("has a 404 page that is styled at any depth, and finds the way home", async () => {
    const address = await browser.servedAddress(site);
    const page = await browser.open(`${address}no/such/page.html`, { mayMiss: true });
    expect(await colourOf(page.locator("body"))).not.toBe("rgba(0, 0, 0, 0)");
    await follow(page, page.locator(`a[href="${address}"]`));
    expect(await page.locator("h1").textContent()).toBe("Tally");
  });
});
