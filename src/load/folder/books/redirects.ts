// The addresses that lead on to a book's pages: those that its own tool gave them, and those that it lists.
import { isUnder } from "../../../files/paths.ts";
import { type Diagnostic, warning } from "../../../model/diagnostic.ts";
import type { Redirect } from "../../../model/navigation.ts";
import { nameIn } from "../../../model/text.ts";
import type { Section } from "../../../model/web.ts";
import { fileAt, splitFragment, unfitAddress } from "../../redirects.ts";
import { type Book, isWebAddress } from "./book.ts";

/** `pages` has the first page of each published document. */
export function redirectsOfBook(book: Book, pages: readonly Section[], diagnostics: Diagnostic[]): Redirect[] {
  const { top, home = top, file: config } = book;
  const addresses = new Map<string, string>();
  for (const { file, page } of pages.filter((each) => isUnder(top, each.file))) {
    const address = book.addressOf && fileAt(book.addressOf(nameIn(isUnder(home, file) ? home : top, file)));
    if (address) addresses.set(address, page);
  }
  const listed = (book.redirects ?? []).flatMap(([given, target]): Redirect | [] => {
    const from = fileAt(given);
    const [name, fragment] = splitFragment(target);
    const page = addresses.get(fileAt(name) ?? "");
    if (from && isWebAddress(target)) return { from, to: { url: target } };
    if (from && page) return { from, to: { page, fragment } };
    const lost = warning(`"${given}" is redirected to "${target}", which is no page`, { file: config });
    diagnostics.push(from ? lost : unfitAddress(given, { file: config }));
    return [];
  });
  return [...[...addresses].map(([from, page]) => ({ from, to: { page } })), ...listed];
}
