// `weave serve`: a live preview.
import { type Command, Option } from "commander";
import type { ServeOptions, Serving } from "../../commands/serve/index.ts";
import { type Diagnostic, hasErrors } from "../../model/diagnostic.ts";
import { webArgument, wholeNumber, withOriginOptions, withReadingOptions } from "../options.ts";
import { counted, printable, printDiagnostics, report, shownPath } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("preview the site, and tangle, on every save")
    .argument(...webArgument)
    .option("--port <n>", "listen on this port (default: 4000, or the next that is free)", wholeNumber(0, 65535))
    .option("--host <host>", "listen on this address (default: 127.0.0.1, for this machine only)")
    .option("--open", "open the site in a browser")
    .option("--no-tangle", "write nothing")
    .addOption(new Option("--stitch", "carry edits in tangled files back, on every save").conflicts("tangle"))
    .option("--tangle-out <dir>", "where the code goes (default: Tangled, in the web's folder)")
    .option("--theme <dir>", "templates and assets to use over the default theme's")
    .option("--force", "at the start, overwrite tangled files that were edited by hand");
  withRunOptions(withReadingOptions(withOriginOptions(command))).action(serveWeb);
}

// There is no handler for Ctrl-C: the default ends the process at once, even mid-build, and writes are safe from that.
async function serveWeb(web: string, options: ServeOptions & { readonly open?: boolean }): Promise<void> {
  const { serve } = await import("../../commands/serve/index.ts");
  const serving = await serve(web, options);
  if (!("url" in serving)) return report([serving]);
  narrate(serving);
  console.log(`Serving at ${serving.url} (Ctrl-C to stop)`);
  if (!options.open) return;
  const { openBrowser } = await import("../../commands/serve/browser.ts");
  openBrowser(serving.url, (program) => {
    printDiagnostics([{ severity: "warning", message: `cannot start ${program} to open the site` }]);
  });
}

/** Errors are repeated after every save, but a warning only when it is new. */
function narrate({ site }: Serving): void {
  let told = new Set<string>();
  let toldBefore = told;
  const isNews = (diagnostic: Diagnostic): boolean => {
    const { severity, message, position } = diagnostic;
    const key = JSON.stringify([message, severity === "error" ? position : position?.file]);
    const isKnown = told.has(key) || (severity === "warning" && toldBefore.has(key));
    told.add(key);
    return !isKnown;
  };
  site.on("built", (changed, notes) => {
    [toldBefore, told] = [told, new Set()];
    for (const line of changed.length > 0 ? [`Changed ${listed(changed)}`] : notes) console.log(printable(line));
  });
  site.on("stitched", (sources) => console.log(printable(`Stitched ${listed(sources)}`)));
  site.on("tangled", (written) => console.log(printable(`Tangled ${listed(written)}`)));
  let wasBroken = false;
  site.on("status", () => {
    const { diagnostics } = site;
    printDiagnostics(diagnostics.filter(isNews));
    if (wasBroken && !hasErrors(diagnostics)) console.log("The errors are mended.");
    wasBroken = hasErrors(diagnostics);
  });
}

function listed(paths: readonly string[]): string {
  return paths.length > 3 ? counted(paths.length, "file") : paths.map(shownPath).join(", ");
}
