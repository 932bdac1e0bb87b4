// Links the identifiers of small webs.
import { compile } from "../../src/build.ts";
import { Cache } from "../../src/cache/index.ts";
import { linkIdentifiers } from "../../src/link/identifiers/index.ts";
import { symbolsOf } from "../../src/site/symbols.ts";
import { folderWith } from "../support/webs.js";

export async function identifiersOf(files, entry = "") {
  const { webs, tangled, results, diagnostics } = await compile(folderWith(files) + entry, {
    site: false,
    tangle: true,
  });
  const programs = new Map(webs.map((linked) => [linked, () => tangled.filter((file) => file.linked === linked)]));
  const symbols = await symbolsOf({ webs, programs, results }, new Cache(), diagnostics);
  return { webs, diagnostics, symbols, identifiers: linkIdentifiers(webs, symbols) };
}
