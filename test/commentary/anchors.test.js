// Links to the anchors of other pages, and addresses from the top of a site.
import { expect, test } from "vitest";
import { withoutMarkup } from "../../src/prose/plain-text.ts";
import { highlight, isKnownLanguage } from "../../src/site/highlight/index.ts";
import { faultsOf, linksIn, woven } from "../support/sites.js";

test("a link finds the anchor that the other page really has", async () => {
  const targets = {
    vect: "vect",
    "q--a": "q--a",
    "q-a": "q--a",
    custom: "user-content-custom",
    Own: "Own",
    inside: "inside",
    "_2-cafe": "2-café",
  };
  const links = Object.keys(targets).map((name) => `[${name}](b.md#${name})`);
  const { site, messages } = await woven({
    "a.md": `# A\n\n${links.join(" ")} [no](b.md#code)\n`,
    "b.md":
      '# B\n\n## `Vec<T>`\n## Q &amp; A\n## 2. Café\n## C {#Own}\n<a name="custom"></a>\n\n!!! note\n    ## Inside\n\n~~~\n## Code\n~~~\n',
  });
  expect(messages).toEqual(['"B" has no heading or label #code']);
  expect(faultsOf(site)).toEqual([]);
  const expected = Object.entries(targets).map(([name, id]) => `${name} → b.html#${encodeURIComponent(id)}`);
  expect(linksIn(site.get("a.html"))).toEqual(expect.arrayContaining(expected));
});

test("an address from the root finds a file above the page, or in a folder public there", async () => {
  const { site, messages } = await woven({
    "docs/guide/a.md": "# A\n\n![One](/one.svg) ![Two](/two.svg)\n",
    "docs/one.svg": "<svg/>",
    "docs/public/two.svg": "<svg/>",
    "z.md": "# Z\n",
  });
  expect([messages, faultsOf(site)]).toEqual([[], []]);
});

test("a title is without its id, badges and emphasis", () => {
  expect(withoutMarkup('_A_ `b` Vec<T> :tada: <Badge text="new" /> {#c}')).toBe("A b Vec<T> 🎉");
});

test("a session of Python is coloured only after its prompts", async () => {
  expect(await isKnownLanguage("gitignore")).toBe(true);
  const runs = await highlight(">>> 1\n2", "pycon");
  expect([...runs].filter((_, at) => at % 2 === 0).slice(0, 2)).toEqual([4, 5]);
  expect([...runs].filter((kind, at) => at % 2 === 1 && kind !== 0)).toHaveLength(1);
});
