// Templates and assets: those of the default theme, under those of the one that the command line names.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import type { Page } from "./page-data.ts";

export interface Theme {
  /** With paths from the assets folder. */
  readonly assets: readonly OutputFile[];
  /** Changes whenever a template does. */
  readonly fingerprint: string;
  /** A template that fails is reported, and gives an empty page. */
  render(page: Page, diagnostics: Diagnostic[]): string;
}

/** Reads the files afresh on every call. */
export function loadTheme(_folder: string | undefined, _diagnostics: Diagnostic[]): Theme {
  return { assets: [], fingerprint: "", render: (page) => JSON.stringify(page) }; // PLACEHOLDER
}
