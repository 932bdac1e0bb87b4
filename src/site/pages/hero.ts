// Renders the opening of a landing page.
import type { Position } from "../../model/diagnostic.ts";
import type { Hero } from "../../model/navigation.ts";
import type { PageCommentary } from "../commentary/index.ts";
import type { HeroData } from "../page-data.ts";
import type { Questions } from "../page-host.ts";

const outside = /^(https?:\/\/|mailto:)\S+$/i;

export async function renderHero(
  hero: Hero,
  commentary: PageCommentary,
  questions: Questions,
  at: Position,
): Promise<HeroData> {
  const html = async (text: string | undefined, links: boolean): Promise<string | undefined> =>
    text && (await commentary.inline(text, at, links)).html;
  const hrefOf = (link: string | undefined): string | undefined =>
    !link || outside.test(link) ? link : questions.ask("link", link, at);
  const features: HeroData["features"][number][] = [];
  for (const { title, details, link } of hero.features) {
    const titleHtml = (await html(title, !link)) ?? "";
    features.push({ titleHtml, detailsHtml: await html(details, true), href: hrefOf(link) });
  }
  const { image } = hero;
  return {
    nameHtml: await html(hero.name, true),
    textHtml: await html(hero.text, true),
    taglineHtml: await html(hero.tagline, true),
    image: !image || outside.test(image) ? image : questions.ask("asset", image, "Figures", at)?.href,
    actions: hero.actions.map(({ text, link }) => ({ text, href: hrefOf(link) })).filter(({ href }) => href),
    features,
  };
}
