// The address that GitHub Pages gives a repository.

const schemeAndUser = "(?:[a-z+]+://)?(?:[^@/]+@)?";
const hostAndPort = String.raw`(?:www\.|ssh\.)?github\.com(?::\d+/|[:/]+)`;
const ownerAndName = String.raw`([\w-]+)/([\w.-]+?)(?:\.git)?/?`;
const gitHubRemote = new RegExp(`^${schemeAndUser}${hostAndPort}${ownerAndName}$`, "i");

/** Gives nothing for a remote that is not on GitHub. */
export function pagesAddress(remoteUrl: string): string | undefined {
  const [, owner, name] = gitHubRemote.exec(remoteUrl) ?? [];
  if (!owner || !name) return undefined;
  const host = `${owner.toLowerCase()}.github.io`;
  return name.toLowerCase() === host ? `https://${host}/` : `https://${host}/${name}/`;
}

/** Gives nothing unless the first line of the file is a domain. */
export function domainAddress(cnameFile: string): string | undefined {
  const domain = cnameFile.trim().split(/\s/, 1)[0] ?? "";
  return /^[\p{L}\d.-]+$/u.test(domain) ? `https://${domain.toLowerCase()}/` : undefined;
}
