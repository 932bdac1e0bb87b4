// Tabs, marked lines, diagrams and figures for one scheme, as a reader meets them.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { describeInBrowser } from "../support/browser.js";
import { folderWith } from "../support/webs.js";
import { violationsOn } from "./axe.js";
import { build, fileAddress, useBrowser } from "./site.js";

const text = `# Tea

=== "Green"
    Two minutes.
=== "Black"
    ## Strong
    Five minutes.

??? warning "Hot <b>water</b>"
    Take care.

::: code-group
~~~c [Green]
steep(2); // two [!code --]
steep(3); // three [!code ++]
~~~
~~~c [Black]
steep(5);
~~~
:::

~~~c title="pot.c" linenums="1" hl_lines="2" hidelines=!
!#include "pot.h"
return 1; // poured
~~~

~~~mermaid
graph LR
Boil-->|then|Steep
~~~

![Day](dot.svg#only-light) ![Night](dot.svg#only-dark)
`;

describeInBrowser("commentary", () => {
  const browser = useBrowser();
  let address;
  beforeAll(() => {
    const folder = folderWith({ "tea.md": text, "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>' });
    address = `${fileAddress(build(join(folder, "tea.md")))}tea.html`;
  });
  const shown = (page) => page.locator("main").innerText();

  test("has tabs that follow the keys, one another and the reader's last choice", async () => {
    const page = await browser.open(address);
    expect(await shown(page)).not.toMatch(/Five|steep\(5/);
    await page.getByRole("tab").first().press("ArrowRight");
    expect(await shown(page)).toMatch(/Five.*steep\(5/s);
    await page.reload();
    expect(await shown(page)).not.toContain("Two minutes");
  });

  test("opens the tab that a link leads into, and shows them all without a script", async () => {
    const linked = await browser.open(`${address}#strong`);
    expect(await linked.getByRole("tab", { selected: true }).first().textContent()).toBe("Black");
    const plain = await browser.open(address, { javaScriptEnabled: false });
    expect(await shown(plain)).toMatch(/Green\s+Two minutes.*Black.*Five minutes/s);
  });

  test("reveals hidden lines, suits each scheme, and passes axe", async () => {
    const page = await browser.open(address);
    expect(await shown(page)).not.toContain("pot.h");
    await page.getByRole("button", { name: "Show hidden lines" }).click();
    expect(await shown(page)).toContain("pot.h");
    const looks = async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      const ink = await page
        .locator(".d-node text")
        .first()
        .evaluate((words) => getComputedStyle(words).fill);
      return [await page.locator("main img:visible").count(), ink];
    };
    const [light, dark] = [await looks("light"), await looks("dark")];
    expect([light[0], dark[0]]).toEqual([1, 1]);
    expect(light[1]).not.toBe(dark[1]);
    expect(await violationsOn(page)).toEqual([]);
  });
});
