// The address that GitHub Pages gives a repository.
import { spawnSync } from "node:child_process";

const asUrl = /^(?<scheme>[a-z+]+):\/\/(?:[^@/]+@)?(?<name>\w[\w.-]*)(?::\d+)?\/+(?<path>.*)$/i;
const asForScp = /^(?:[^@/]+@)?(?<name>\w[\w.-]+):(?!\/\/)\/?(?<path>.*)$/;

const partsOf = (remoteUrl: string) => (asUrl.exec(remoteUrl) ?? asForScp.exec(remoteUrl))?.groups ?? {};

/** The host that a remote's address leads to. A folder has none. */
export function hostOf(remoteUrl: string): string | undefined {
  const { scheme = "ssh", name } = partsOf(remoteUrl);
  if (!name) return undefined;
  const host = scheme.includes("ssh") ? behindAlias(name) : name;
  return host.toLowerCase().replace(/^(?:www|ssh)\.(?=github\.com$)/, "");
}

/** People with two accounts give GitHub another name in ssh's settings. `ssh -G` prints those, and connects to nothing. */
function behindAlias(name: string): string {
  if (/^github\.com[-_][\w-]+$/i.test(name)) return "github.com";
  if (name.includes(".")) return name;
  const { stdout } = spawnSync("ssh", ["-G", "--", name], { encoding: "utf8", timeout: 5_000 });
  return /^hostname (\S+)/m.exec(stdout ?? "")?.[1] ?? name;
}

/** Gives nothing for a remote that is not on GitHub. */
export function pagesAddress(remoteUrl: string): string | undefined {
  if (hostOf(remoteUrl) !== "github.com") return undefined;
  const [, owner, name] = /^([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/.exec(partsOf(remoteUrl).path ?? "") ?? [];
  if (!owner || !name) return undefined;
  const host = `${owner.toLowerCase()}.github.io`;
  return name.toLowerCase() === host ? `https://${host}/` : `https://${host}/${name}/`;
}

/** Gives nothing unless the first line of the file is a domain. */
export function domainAddress(cnameFile: string): string | undefined {
  const domain = cnameFile.trim().split(/\s/, 1)[0] ?? "";
  return /^[\p{L}\d.-]+$/u.test(domain) ? `https://${domain.toLowerCase()}/` : undefined;
}
