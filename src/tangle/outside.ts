// Sets apart the targets that lie outside the project, which are written only where the command line says.
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import type { TangledFile } from "./tangled.ts";

/** The paths of those `inHome` are from the folder that `--home` names. */
export function byPlace(
  files: readonly TangledFile[],
  home: string | undefined,
  diagnostics: Diagnostic[],
): { inProject: TangledFile[]; inHome: TangledFile[] } {
  const inHome: TangledFile[] = [];
  for (const file of files) {
    const { outside } = file.target.file;
    if (outside === "home" && home !== undefined) inHome.push({ ...file, path: file.path.slice("~/".length) });
    else if (outside) {
      const hint = outside === "home" ? "say where ~ is with --home" : "give it a path within the project, or under ~/";
      const position = file.target.roots[0]?.pieces[0].chunk.position;
      diagnostics.push(warning(`${file.path} is outside the project, and is not written`, position, hint));
    }
  }
  return { inProject: files.filter(({ target }) => !target.file.outside), inHome };
}
