// `weave publish`: the site, pushed to a branch for GitHub Pages.
import { type Command, InvalidArgumentError } from "commander";
import type { Publication, PublishOptions } from "../../commands/publish/index.ts";
import { siteUrl, webArgument, withReadingOptions } from "../options.ts";
import { counted, printLines, report } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

export function addPublish(program: Command): void {
  const command = program
    .command("publish")
    .description("build the site and push it to a GitHub Pages branch")
    .argument(...webArgument)
    .option("--remote <name>", "the remote to push to", "origin")
    .option("--branch <name>", "the branch that holds the site", "gh-pages")
    .option("--cname <domain>", "the site's own domain (default: the one that the branch has)", domainName)
    .option("--dry-run", "list what would change, and push nothing")
    .option("--base-url <url>", "the address that the site will have (default: worked out)", siteUrl)
    .option("--theme <dir>", "templates and assets to use over the default theme's")
    .option("--no-tangle", "publish even if the code cannot be tangled")
    .option("--strict", "treat warnings as errors");
  withRunOptions(withReadingOptions(command)).action(publishWeb);
}

function domainName(value: string): string {
  if (/^[\p{L}\d-]+(\.[\p{L}\d-]+)+$/u.test(value)) return value;
  throw new InvalidArgumentError("Give a bare domain, such as docs.example.org.");
}

async function publishWeb(web: string, options: PublishOptions): Promise<void> {
  const { publish } = await import("../../commands/publish/index.ts");
  const { diagnostics, publication } = await publish(web, options);
  report(diagnostics);
  if (publication) printLines(summaryOf(publication, options));
  else console.error("Nothing was published.");
}

function summaryOf({ url, changes, isNewBranch }: Publication, { remote, branch, dryRun }: PublishOptions): string[] {
  const place = `${branch} on ${remote}`;
  const address = url
    ? `Address: ${url}`
    : `The address is unknown, as ${remote} is not on GitHub. Give it with --base-url.`;
  const what = counted(changes.length, "changed file");
  if (changes.length === 0) return [`Nothing has changed: ${place} is up to date.`, address];
  if (dryRun) return [...changes, `Would publish ${what} to ${place}. Nothing was pushed.`, address];
  const setUp = `If the site doesn't appear, choose "Deploy from a branch" and ${branch} in GitHub's Settings > Pages.`;
  return [`Published ${what} to ${place}.`, address, ...(isNewBranch && url ? [setUp] : [])];
}
