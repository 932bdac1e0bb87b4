// A measure of the memory that commentary takes to render, which goes by its markup far more than by its length.

/** A line that isn't blank, or a sign that may be markup. Each takes up to a kilobyte while its page is made. */
const piece = /\n(?=.)|[*_`[<>~$|&\\:@]|[-+] |\/\//g;

export function countPieces(commentary: string): number {
  let count = 0;
  for (const _ of commentary.matchAll(piece)) count++;
  return count;
}
