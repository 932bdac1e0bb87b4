// Colours code with shiki, as classes that serve both colour schemes.

/** The CSS class of each kind of token. Plain text has none. */
export const tokenClasses = ["", "k", "s", "c", "n", "f", "t", "p", "o", "d"] as const;
// plain, keyword, string, comment, number or constant, function, type, preprocessor, operator, definition or property

/** Pairs of an end offset and an index into `tokenClasses`, covering the whole text. Neighbours differ in class. */
export type Runs = Uint32Array;

/** Whether there is a grammar for a language id. Plain `text` counts as known. */
export async function isKnownLanguage(_language: string): Promise<boolean> {
  return true; // PLACEHOLDER
}

/** Depends on its arguments alone, so it can be cached and run on any thread. */
export async function highlight(text: string, _language: string): Promise<Runs> {
  return Uint32Array.of(text.length, 0); // PLACEHOLDER
}
