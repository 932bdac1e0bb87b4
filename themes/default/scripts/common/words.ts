// The scripts' own words, in the language of the page, which hands them over on the script's element.
const translations = new Map<string, string>(Object.entries(JSON.parse(document.currentScript?.dataset.words ?? "{}")));

/** Translates a phrase, and fills in each `{name}`. */
export function t(phrase: string, values: Readonly<Record<string, string | number>> = {}): string {
  return (translations.get(phrase) ?? phrase).replace(/\{(\w+)\}/g, (slot, name) => String(values[name] ?? slot));
}
