// Addresses of source files at the host that a web's `Repository:` names.
import { nameIn } from "../model/text.ts";
import type { Web } from "../model/web.ts";
import type { Surroundings } from "./context.ts";
import { pathToUrl } from "./html.ts";

export function repositoryUrl(
  web: Web,
  file: string,
  action: "edit" | "blob" | "tree",
  surroundings: Surroundings,
): string | undefined {
  const given = web.metadata.get("repository");
  if (!given) return undefined;
  const address = given
    .replace(/^git@([^:]+):/, "https://$1/")
    .replace(/^(?=[\w-]+\/[\w.-]+$)/, "https://github.com/")
    .replace(/(\.git)?\/?$/, "");
  const [, repository, named, folder] = /^(https?:\/\/\S+?)(?:(?:\/-)?\/tree\/([^/\s]+)(\/\S+)?)?$/.exec(address) ?? [];
  if (!repository) return undefined;
  // An address that goes down to a folder is that of the web itself.
  const top = folder ? web.folder : (surroundings.repositoryOf(web.folder) ?? web.folder);
  const branch = named ?? pathToUrl(surroundings.defaultBranchOf(web.folder) ?? "main");
  const path = pathToUrl(nameIn(top, file));
  return `${repository}${repository.includes("gitlab") ? "/-" : ""}/${action}/${branch}${folder ?? ""}/${path}`;
}
