// Which languages shiki has, found without loading what would run their grammars.
import type { bundledLanguagesInfo } from "shiki/langs";
import { lazy } from "../model/collections.ts";

type ShikiLanguage = (typeof bundledLanguagesInfo)[number];

const list = lazy(() => import("shiki/langs"));

export async function findShikiLanguage(name: string): Promise<ShikiLanguage | undefined> {
  const { bundledLanguagesInfo: languages } = await list();
  return languages.find(({ id, aliases }) => id === name || aliases?.includes(name));
}
