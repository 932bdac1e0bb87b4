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

const streams = `Strings.

Where text goes.

@ Flags of a stream, and of its text.

${["TEXT_MODE", "TEXT_LIMIT", "TEXTURE", "OPEN", "SHUT"].map((name) => `@d STREAM_${name} 1\n`).join("")}
@ A text may be a stream, a stream may be a text, and a stream of text is more text.

@ ${"Some words to come first. ".repeat(9)}Here is a text stream at last.

@ The type.

=
typedef struct text_stream {
	int length;
} text_stream;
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

  test("finds any word of a chunk or an extract, and files by their names", async () => {
    const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
    const store = `Hooks.\n\n{{src/app/store.c}} =\n\n${fence("c", "int x;\n  y = React.useReducer(go);")}`;
    const image = `Image.\n\n{{Image}} (tangled to Dockerfile) =\n\n${fence("text", "FROM scratch")}`;
    const web = folderWith({ "a.md": `# A\n\n${store}${image}Quoted.\n\n> ~~~c\n> quoted_only => 1\n> ~~~\n` });
    const page = await browser.open(`${fileAddress(build(`${web}/a.md`))}index.html`);
    const first = async (query) => (await search(page, query)).first();
    for (const query of ["useReducer", "usered", "reducer", "React.useReducer(", "hooks useReducer"]) {
      expect(await (await first(query)).locator(".code").textContent(), query).toBe("y = React.useReducer(go);");
    }
    for (const query of ["quoted_only", "=>"]) {
      expect(await (await first(query)).locator("mark").textContent()).toBe(query);
    }
    expect(await (await first("store.c")).getAttribute("href")).toMatch(/tangled\/src-app-store\.c\.html$/);
    expect(await (await first("Dockerfile")).getAttribute("href")).toMatch(/tangled\/Dockerfile\.html$/);
    expect(await (await search(page, "ducer")).count()).toBe(0);
  });

  async function searchIn(section, query) {
    const contents = "Title: Text\nLanguage: InC\nNotation: InwebClassic\n\nSections\n\tStrings\n";
    const site = build(folderWith({ "Contents.w": contents, "Sections/Strings.w": section }), "--no-tangle");
    return search(await browser.open(`${fileAddress(site)}index.html`), query);
  }

  test("puts the definition of a namespaced function above longer names and mere mentions", async () => {
    const results = await searchIn(strings, "Str::len");
    expect(await results.count()).toBe(3);
    expect(await results.first().textContent()).toContain("The real thing.");
  });

  test("puts the name that the words spell first, then the words as a phrase, which its excerpt shows", async () => {
    const results = await searchIn(streams, "text stream");
    expect(await results.count()).toBe(4);
    expect(await results.first().locator("strong").textContent()).toBe("text_stream");
    expect(await results.nth(1).locator("mark").allTextContents()).toEqual(["text stream"]);
  });

  test("covers a whole colony, and favours the web being read", async () => {
    const web = (title) => `Title: ${title}\nLanguage: Python\n\nSections\n\t"Part" at "part.md"\n`;
    const colony = folderWith({
      "colony.inweb": 'Colony "Both" {\n\tmember: "one" at "one" to "one"\n\tmember: "two" at "two" to "two"\n}\n',
      "one/Contents.inweb": web("One"),
      "two/Contents.inweb": web("Two"),
      "one/part.md": "A needle.\n",
      "two/part.md": "A needle.\n",
    });
    const top = fileAddress(build(colony));
    for (const [folder, order] of [
      ["one", ["One", "Two"]],
      ["two", ["Two", "One"]],
    ]) {
      const results = await search(await browser.open(`${top}${folder}/index.html`), "needle");
      expect(await results.locator("small").allTextContents()).toEqual(order.map((title) => `${title} / Part §1`));
    }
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
      "a.md": `Needle \`${markup}\`.\n\n    {{Name \`${markup}\`}}\n\nMore.\n\n{{Name \`${markup}\`}} =\n\n\`\`\`python\nprint("${markup}")\n\`\`\`\n`,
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
