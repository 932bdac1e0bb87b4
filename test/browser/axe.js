// What axe finds on a page, in both colour schemes.
import axe from "axe-core";

/** The schemes differ only in colour, so the dark one gets only the rules that look at colour. */
const rulesIn = { light: {}, dark: { runOnly: ["color-contrast", "link-in-text-block"] } };

export async function violationsOn(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = [];
  for (const [colorScheme, rules] of Object.entries(rulesIn)) {
    await page.emulateMedia({ colorScheme });
    // Preloading would fetch the stylesheets, which file:// forbids.
    const options = { ...rules, preload: false, resultTypes: ["violations"] };
    const violations = await page.evaluate(async (given) => (await window.axe.run(given)).violations, options);
    for (const { id, nodes } of violations) {
      found.push(...nodes.map(({ html }) => `${page.url()} in ${colorScheme}: ${id}: ${html}`));
    }
  }
  return found;
}
