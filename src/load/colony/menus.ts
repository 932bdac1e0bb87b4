// The breadcrumbs and navigation menus of a colony.
import type { MenuItem } from "../../model/project.ts";

/** `Home: //overview// > Tools` is two crumbs, of which the first is a link. */
export function parseBreadcrumbs(trail: string): MenuItem[] {
  if (trail.trim().toLowerCase() === "none") return [];
  return trail
    .split(">")
    .map((crumb) => crumb.trim())
    .filter((crumb) => crumb !== "")
    .map((crumb) => {
      const [, text, link] = /^(.*?): +(\S.*)$/.exec(crumb) ?? [];
      if (text && link) return { text, link: unslashed(link) };
      return crumb.startsWith("//") ? { text: unslashed(crumb), link: unslashed(crumb) } : { text: crumb };
    });
}

/** Takes the `[[Item ...]]` and its like from a navigation template. The HTML round them is the theme's to give. */
export function parseNavigation(template: string): MenuItem[] {
  const commands = /\[\[(Home|Item|Menu|Link) +"([^"\n]{0,500})"(?: *-> *([^\]\n]{1,2000}))?\]\]/gi;
  return [...template.matchAll(commands)].flatMap(([, command = "", label = "", target]): MenuItem[] => {
    const text = label.replace(/<[^<>]*>/g, "").trim();
    if (/menu/i.test(command)) return [{ text }];
    const link = unslashed(target?.trim() ?? text);
    return link === "" ? [] : [{ text: text || "Home", link }];
  });
}

function unslashed(link: string): string {
  return link.replace(/^\/\/(.+)\/\/$/, "$1");
}
