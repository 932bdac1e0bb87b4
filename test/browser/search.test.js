// What search finds, in what order, and that whatever it shows stays text.
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { filesIn, folderWith } from "../support/webs.js";
import { build, fileAddress, search, tally, useBrowser } from "./site.js";

const strings = `[Str::] Strings.

Measuring text.

@ Both Str::len and Str::length_of are mentioned here: Str::len, Str::len, and Str::len again.

@ This one has a longer name.

=
int Str::length_of(char *s) {
	return Str::len(s);
}

@ The real thing.

=
int Str::len(char *s) {
	return 0;
}
`;

describeInBrowser("search", () => {
  const browser = useBrowser();
  let address;
  beforeAll(() => {
    address = `${fileAddress(build(tally))}index.html`;
  });

  test.each([
    ["an identifier at its definition", "normaliseWord", "Tools §1normaliseWord"],
    ["an identifier by its parts", "normalise word", "normaliseWord"],
    ["an identifier written in another style", "countWords", "count_words"],
    ["a chunk by its name", "add one word", "⟨Add one word⟩"],
    ["a section by its title", "tools", "TallyTools"],
    ["a word from its start", "afterth", "Afterthoughts"],
    ["a word without its accents", "zurich cafe", "Zürich café"],
    ["a phrase in a script without spaces", "数える", "単語を数える"],
    ["a misspelt word", "diference", "difference"],
  ])("finds %s first", async (_, query, expected) => {
    const results = await search(await browser.open(address), query);
    expect(await results.first().textContent()).toContain(expected);
  });

  test("puts the definition of a namespaced function above longer names and mere mentions", async () => {
    const contents = "Title: Text\nLanguage: InC\nNotation: InwebClassic\n\nSections\n\tStrings\n";
    const site = build(folderWith({ "Contents.w": contents, "Sections/Strings.w": strings }), "--no-tangle");
    const results = await search(await browser.open(`${fileAddress(site)}index.html`), "Str::len");
    expect(await results.count()).toBe(3);
    expect(await results.first().textContent()).toContain("The real thing.");
  });

  test("moves through the results with the arrow keys, and says when there are none", async () => {
    const page = await browser.open(address);
    const results = await search(page, "word");
    for (const key of ["ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
    const second = await results.nth(1).getAttribute("href");
    await page.keyboard.press("Enter");
    await page.waitForURL(second);
    expect(await (await search(page, "qqqqqq")).count()).toBe(0);
    expect(await page.getByRole("status").textContent()).toBe("Nothing matches.");
  });

  test("says when its index is missing, and tries again the next time", async () => {
    const page = await browser.open(address, { mayMiss: true });
    await page.route("**/search.js", (route) => route.abort(), { times: 1 });
    await search(page, "word");
    expect(await page.getByRole("status").textContent()).toContain("could not be loaded");
    await page.keyboard.press("Escape");
    expect(await (await search(page, "word")).count()).toBeGreaterThan(0);
  });

  test("titles, names and prose that look like markup stay text, on every page and in results", async () => {
    const markup = "<img src=x class=injected>'&amp;</script></title></svg>";
    const web = folderWith({
      "Contents.inweb": `Title: Web ${markup}\nAuthor: "${markup}\nPurpose: "${markup.slice(25)}\nLanguage: Python\n\nSections\n\t"Part ${markup}" at "a.md"\n`,
      "a.md": `Needle \`${markup}\`.\n\n\`\`\`python\n{{Name \`${markup}\`}}\n\`\`\`\n\nMore.\n\n{{Name \`${markup}\`}} =\n\n\`\`\`python\nprint("${markup}")\n\`\`\`\n`,
    });
    const site = build(web);
    const page = await browser.open(`${fileAddress(site)}index.html`);
    for (const file of filesIn(site).filter((name) => name.endsWith(".html"))) {
      await page.goto(fileAddress(site) + file);
      expect(await page.title()).toContain(`Web ${markup}`);
      expect(await page.locator('.injected, img[src="x"]').count()).toBe(0);
    }
    await page.goto(`${fileAddress(site)}index.html`);
    const results = await search(page, "needle");
    expect(await results.first().textContent()).toContain(`Part ${markup} §1Needle ${markup}`);
    expect(await page.locator(".search img").count()).toBe(0);
  });
});
