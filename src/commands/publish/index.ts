// Builds a site in memory, and pushes it to a branch as one new commit.
import { type CompileOptions, compile, isHeldBack, open } from "../../build.ts";
import { asWarning, type Diagnostic } from "../../model/diagnostic.ts";
import type { OutputFile } from "../../model/output.ts";
import type { Project } from "../../model/project.ts";
import { isHttpUrl } from "../../model/text.ts";
import { sectionsOf } from "../../model/web.ts";
import { review } from "../review.ts";
import { domainAddress, hostOf, pagesAddress } from "./address.ts";
import { findDestination, type PagesBranch, signature } from "./destination.ts";
import { Git, Refusal } from "./git.ts";
import { overGitHubLimits } from "./size-limits.ts";
import { storeTree } from "./tree.ts";

export interface PublishOptions extends Omit<CompileOptions, "site"> {
  readonly remote: string;
  readonly branch: string;
  readonly cname?: string;
  readonly dryRun?: boolean;
  readonly strict?: boolean;
}

export interface Publication {
  /** Absent when the remote is not on GitHub and nothing else gives the address. */
  readonly url?: string;
  readonly isNewBranch: boolean;
  /** What differs from the branch's last commit: a status letter, a tab and a path. */
  readonly changes: readonly string[];
}

export interface Published {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when it failed. */
  readonly publication?: Publication;
}

export async function publish(path: string, given: PublishOptions): Promise<Published> {
  const options = { pagesOnly: !given.tangle, ...given, memory: new Map() };
  const opened = await open(path, options);
  let diagnostics = review(opened.diagnostics, opened.files, options.strict);
  const { project } = opened;
  if (!project || isHeldBack(diagnostics)) return { diagnostics };
  try {
    const git = Git.above(project.folder);
    const destination = findDestination(git, options, landmarksOf(project));
    const cname = options.cname ? `${options.cname}\n` : cnameOn(git, destination);
    const url = addressOf(project, destination, cname, options);

    const { site, files, ...compiled } = await compile(path, { ...options, site: true, baseUrl: url });
    const pages = (await site?.all()) ?? [];
    // No target is published, so one that waits for --allow-run is no fault here.
    const found = [...compiled.diagnostics, ...(site?.diagnostics ?? [])].filter(({ needsRun }) => !needsRun);
    diagnostics = review([...found, ...sizeFaults(pages, destination)], files, options.strict);
    if (isHeldBack(diagnostics)) return { diagnostics };

    const extra = cname === undefined ? [] : [{ path: "CNAME", content: cname }];
    const changes = commitAndPush(git, destination, [...pages, ...extra], options.dryRun ?? false);
    return { diagnostics, publication: { url, changes, isNewBranch: !destination.tip } };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { diagnostics: [...diagnostics, thrown.diagnostic] };
  }
}

/** A few files that any branch of the web's source would have. A branch of pages may well have a README. */
function landmarksOf({ colonyFile, members: [first], folder }: Project): string[] {
  const sections = first ? sectionsOf(first.web).filter(({ file }) => !/[\\/]readme\.md$/i.test(file)) : [];
  const paths = [colonyFile, first?.web.path, sections[0]?.file];
  return paths.filter((path) => path !== undefined).filter((path) => path !== folder);
}

/** Another host may well take more. */
function sizeFaults(pages: readonly OutputFile[], { urls: [url = ""] }: PagesBranch): Diagnostic[] {
  const isElsewhere = (): boolean => (hostOf(url) ?? "github.com") !== "github.com";
  return overGitHubLimits(pages).map((fault) => (isElsewhere() ? asWarning(fault) : fault));
}

function cnameOn(git: Git, { tip }: PagesBranch): string | undefined {
  const found = tip ? git.attempt(["cat-file", "blob", `${tip}:CNAME`]) : undefined;
  return found?.ok ? found.output : undefined;
}

/** What the command line says comes first, then the contents file, then what the branch and the remote imply. */
function addressOf(
  { members }: Project,
  { urls }: PagesBranch,
  cname: string | undefined,
  options: PublishOptions,
): string | undefined {
  const stated = members.filter(({ sitePath }) => sitePath === "").map(({ web }) => web.metadata.get("site url"));
  const domain = cname && domainAddress(cname);
  const candidates = [options.baseUrl, options.cname && domain, ...stated, domain, ...urls.map(pagesAddress)];
  return candidates.find((url) => url && isHttpUrl(url));
}

function commitAndPush(git: Git, destination: PagesBranch, files: readonly OutputFile[], dryRun: boolean): string[] {
  const { remote, branch, tip } = destination;
  const tree = storeTree(git, files);
  const comparison = ["diff-tree", "-r", "--no-renames", "--name-status", tip ?? storeTree(git, []), tree];
  const listing = git.demand("compare the site with the branch", ["-c", "core.quotePath=false", ...comparison]);
  if (listing === "") return [];
  if (["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"].some((role) => git.ask("var", role) === undefined)) {
    const hint = 'Run git config user.name "Your Name" and git config user.email you@example.org.';
    throw new Refusal("git has no identity to commit with", hint);
  }
  if (dryRun) return listing.split("\n");

  const signing = git.ask("config", "--type=bool", "commit.gpgSign") === "true" ? ["--gpg-sign"] : [];
  const making = ["commit-tree", ...signing, ...(tip ? ["-p", tip] : []), tree];
  const commit = git.demand("commit the site", making, `Publish the site\n\n${signature}\n`);
  const pushing = [
    "push",
    "--no-follow-tags",
    "--no-recurse-submodules",
    "--",
    remote,
    `${commit}:refs/heads/${branch}`,
  ];
  // A hook that stops the push may say why on either stream.
  const { ok, output, complaint } = git.attempt(pushing);
  if (!ok) {
    const advice = "Check that you may push to it. If someone has just published, run the command again.";
    throw new Refusal(`the push to "${branch}" on "${remote}" was rejected`, `${advice}\n${output}${complaint}`);
  }
  return listing.split("\n");
}
