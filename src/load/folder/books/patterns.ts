// Matches paths against a book's patterns, which are written as in `.gitignore`.
import { isUnder } from "../../../files/paths.ts";
import { nameIn } from "../../../model/text.ts";

export async function matcherOf(patterns: readonly string[] = [], top: string): Promise<(file: string) => boolean> {
  if (patterns.length === 0) return () => false;
  const matcher = (await import("ignore")).default().add(patterns);
  return (file) => isUnder(top, file) && matcher.ignores(nameIn(top, file));
}
