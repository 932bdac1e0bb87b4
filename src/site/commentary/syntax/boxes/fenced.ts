// Boxes between lines of colons or slashes, as VitePress, Docusaurus, Pandoc, MyST and PyMdown write them.
import type { StateBlock, Token } from "markdown-it";
import { readBoxFence } from "../../../../prose/boxes.ts";
import { type BlockRule, contextOf, textOfLine } from "../context.ts";
import { boxExtentOf, type Extent } from "./extent.ts";
import { type BoxHeader, readBoxHeader, withOption } from "./header.ts";
import { endOfIndented } from "./indented.ts";
import { isKnownKind } from "./kinds.ts";
import { pushAdmonition, pushAround, pushTab, readLines } from "./tokens.ts";

const tabLabel = /^(?:==|@tab(?::active)?|#{1,6}) +(\S.*)/;

/** A set of tabs whose labels are lines in it, all of one form: `== Label`, `@tab Label` or a heading. */
function readLabelledTabs(state: StateBlock, start: number, { end, own }: Extent): void {
  const markOf = (line: number): string | undefined => textOfLine(state, line).split(/[ :]/)[0];
  const marked = own.filter((line) => line < end && tabLabel.test(textOfLine(state, line)));
  const labels = marked.filter((line) => markOf(line) === markOf(marked[0] ?? line));
  readLines(state, start, labels[0] ?? end);
  for (const [at, line] of labels.entries()) {
    const label = tabLabel.exec(textOfLine(state, line))?.[1]?.trim() ?? "";
    pushTab(state, line, { label }, () => readLines(state, line + 1, labels[at + 1] ?? end));
  }
}

function readBox(state: StateBlock, line: number, opening: BoxHeader, extent: Extent): void {
  let header: BoxHeader & { readonly selected?: boolean } = opening;
  let start = line + 1;
  for (; start < extent.end; start++) {
    const amended = withOption(header, textOfLine(state, start));
    if (!amended) break;
    header = amended;
  }
  const { kind, title, selected } = header;
  const body = (): void => readLines(state, start, extent.end);
  const around = (name: string, fields: Partial<Token>, read = body): void =>
    pushAround(state, name, line, fields, read);
  if (header.id) Object.assign(state.push("anchor", "", 0), { info: header.id });

  if (/^(?:tab|tab-item|code-group-item)$/.test(kind)) pushTab(state, line, { label: title ?? "", selected }, body);
  else if (/^(?:tabs|code-tabs|panel-tabset)$/.test(kind))
    around("division", {}, () => readLabelledTabs(state, start, extent));
  else if (kind === "code-group") around("code_group", {});
  else if (/^(?:figure-|table-)?caption$/.test(kind)) around("division", { info: "caption" });
  else if (!isKnownKind(opening.kind) && (title === undefined || kind === "html")) around("division", {});
  else {
    // Quarto's title is a heading.
    const heading = title === undefined ? /^#{1,6} +(\S.*)/.exec(textOfLine(state, state.skipEmptyLines(start))) : null;
    if (heading && start < extent.end) start = state.skipEmptyLines(start) + 1;
    pushAdmonition(state, line, { ...header, title: title ?? heading?.[1] }, body);
  }
}

/** mkdocstrings' `::: package.function` opens nothing. Its options are indented under it. */
function isApiDirective(state: StateBlock, info: string): boolean {
  return /^\w[\w.:/-]*$/.test(info) && !isKnownKind(info) && (info.includes(".") || !contextOf(state).closesBoxes);
}

export const fencedBox: BlockRule = (state, line, endLine, silent) => {
  const { marker, info } = readBoxFence(textOfLine(state, line)) ?? {};
  if (marker === undefined || info === undefined) return false;
  const isSlashed = marker.startsWith("/");
  // Unless the page closes some box, slashes are more likely a comment in quoted code.
  if (isSlashed && !contextOf(state).closesBoxes) return false;
  if (silent) return true;
  // A box round a chunk opens in one paragraph's commentary and closes in another's.
  if (info === "") state.line = line + 1;
  else if (!isSlashed && isApiDirective(state, info)) {
    state.line = endOfIndented(state, line, endLine);
    Object.assign(state.push("api_directive", "", 0), { content: info, map: [line, state.line] });
  } else {
    const header = readBoxHeader(info);
    const extent = boxExtentOf(state, line, endLine, marker);
    const isAdmonition = isSlashed && !/^(?:tab|html|define|.*caption)$/.test(header.kind) && !isKnownKind(header.kind);
    readBox(
      state,
      line,
      isAdmonition ? { ...header, title: header.title ?? capitalised(header.kind) } : header,
      extent,
    );
    state.line = extent.closed ? extent.end + 1 : extent.end;
  }
  return true;
};

const capitalised = (kind: string): string => kind.charAt(0).toUpperCase() + kind.slice(1);
