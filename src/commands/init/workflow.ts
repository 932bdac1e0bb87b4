// The GitHub Actions workflow that builds a web and deploys it to Pages.
import type { Installation } from "./installation.ts";

export interface WorkflowFacts {
  /** From the top of the repository, with forward slashes, as are the folders of `installation`. */
  readonly web: string;
  readonly branch: string;
  /** Absent when the project doesn't depend on this tool. */
  readonly installation?: Installation;
  readonly notation?: string;
}

/** The repository variable that says where to get this tool, when the project doesn't depend on it. */
export const sourceVariable = "WEAVE_SOURCE";

const expression = (text: string): string => `\${{ ${text} }}`;

/** A YAML string that Actions won't read an expression in. */
const literal = (text: string): string => JSON.stringify(text).replaceAll("${{", () => expression("'${{'"));

export function workflowText({ web, branch, installation, notation }: WorkflowFacts): string {
  return `# Weaves the site, and publishes it to GitHub Pages. In Settings > Pages, the source must be "GitHub Actions".
name: Pages

on:
  push:
    branches: [${literal(branch.replace(/[+!]/g, "\\$&"))}]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${expression("steps.deployment.outputs.page_url")}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install weave
${installation ? installFromPackage(installation) : installFromVariable}
      - id: pages
        uses: actions/configure-pages@v6
      - name: Weave the site
        env:
          WEB: ${literal(`./${web}`)}
          BASE_URL: ${expression("steps.pages.outputs.base_url")}
        run: weave build "$WEB"${notation ? ` --notation ${notation}` : ""} --no-tangle --out "$RUNNER_TEMP/site" --base-url "$BASE_URL"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${expression("runner.temp")}/site
      - id: deployment
        uses: actions/deploy-pages@v5
`;
}

/** In a workspace, npm and Yarn put a package's programs at the top, and pnpm puts them in the package. */
function installFromPackage({ root, user, commands }: Installation): string {
  const isWorkspace = root !== user;
  const bins = ["$PWD", ...(isWorkspace ? ["$GITHUB_WORKSPACE/$PACKAGE"] : [])];
  const steps = [...commands, ...bins.map((folder) => `echo "${folder}/node_modules/.bin" >> "$GITHUB_PATH"`)];
  return [
    `working-directory: ${literal(`./${root}`)}`,
    ...(isWorkspace ? ["env:", `  PACKAGE: ${literal(user)}`] : []),
    "run: |",
    ...steps.map((step) => `  ${step}`),
  ]
    .map((line) => `        ${line}`)
    .join("\n");
}

const installFromVariable = `        env:
          # The git URL of weave's repository, such as git+https://github.com/OWNER/REPOSITORY.git#COMMIT
          ${sourceVariable}: ${expression(`vars.${sourceVariable}`)}
        run: |
          if [ -z "$${sourceVariable}" ]; then
            echo "::error::Set the repository variable ${sourceVariable} to the git URL of weave."
            exit 1
          fi
          npm install --allow-git=all --prefix "$RUNNER_TEMP/weave" -- "$${sourceVariable}"
          echo "$RUNNER_TEMP/weave/node_modules/.bin" >> "$GITHUB_PATH"`;
