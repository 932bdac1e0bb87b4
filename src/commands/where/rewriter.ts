// Rewrites a tool's output line by line, also where it lists places under the name of their file, as ESLint does.
import { stripVTControlCharacters } from "node:util";
import type { Tracer } from "./index.ts";
import { colour, pathInMessage, rewritePlaces, sourcePointAt } from "./messages.ts";

const absolutePath = /^(?:\/|[a-z]:\\)[^:]{1,400}\.[a-z]\w*$/i;
const listedPlace = new RegExp(`^(${colour} +${colour})(\\d+):(\\d+)(?=${colour} )`);

interface Heading {
  readonly path: string;
  readonly text: string;
  /** The form in which it was last passed on. */
  shown?: string;
}

export class Rewriter {
  readonly #tracer: Tracer;
  readonly #show: (path: string) => string;
  #heading: Heading | undefined;

  constructor(tracer: Tracer, show: (path: string) => string) {
    this.#tracer = tracer;
    this.#show = show;
  }

  /** The name of a tangled file, alone on its line, is held until the next line says which part of the web is meant. */
  async rewrite(text: string): Promise<string> {
    const heading = this.#heading;
    const [opening, indent, line, column] = listedPlace.exec(text) ?? [];
    if (heading && opening) {
      const traced = await this.#tracer.trace(pathInMessage(heading.path));
      const source = traced && sourcePointAt(traced, Number(line), Number(column));
      if (!source) return announced(heading, heading.text) + text;
      const named = heading.text.replace(heading.path, () => this.#show(source.file));
      return `${announced(heading, named)}${indent}${source.line}:${source.column}${text.slice(opening.length)}`;
    }

    const held = heading && !heading.shown ? heading.text : "";
    const path = stripVTControlCharacters(text).trimEnd();
    // A message may run on over several lines.
    if (heading?.shown && path !== "" && !absolutePath.test(path)) return rewritePlaces(text, this.#tracer, this.#show);
    const isHeading = absolutePath.test(path) && (await this.#tracer.trace(pathInMessage(path)));
    this.#heading = isHeading ? { path, text } : undefined;
    return isHeading ? held : held + (await rewritePlaces(text, this.#tracer, this.#show));
  }
}

/** One tangled file may come from several of the web's, and each gets a heading. */
function announced(heading: Heading, text: string): string {
  if (heading.shown === text) return "";
  const gap = heading.shown ? "\n" : "";
  heading.shown = text;
  return gap + text;
}
