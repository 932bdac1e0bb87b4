// The one markdown-it of this thread, with our rules in their places among its own.
import MarkdownIt, { type Ruler, type Token } from "markdown-it";
import abbreviations from "markdown-it-abbr";
import definitionLists from "markdown-it-deflist";
import { limits } from "../../model/limits.ts";
import { withoutEscapes } from "./includes/directives.ts";
import { markAlert } from "./syntax/alert.ts";
import { attributes, bracketedSpan } from "./syntax/attributes.ts";
import { bareEmail, bareUrl } from "./syntax/autolink.ts";
import { fencedBox } from "./syntax/boxes/fenced.ts";
import { boxOrFence } from "./syntax/boxes/in-fence.ts";
import { indentedBox } from "./syntax/boxes/indented.ts";
import { bracketDisplay, bracketMaths } from "./syntax/bracket-maths.ts";
import { markCarousel } from "./syntax/carousel.ts";
import { chunkNameRule } from "./syntax/chunk-name.ts";
import { codeDirective } from "./syntax/code-directive.ts";
import { type BlockRule, type InlineRule, type SyntaxContext, startingWith, whenRich } from "./syntax/context.ts";
import { crossReference } from "./syntax/cross-reference.ts";
import { documenterLink } from "./syntax/documenter.ts";
import { emoji } from "./syntax/emoji.ts";
import { footnoteCueRule, namedNote, numberedNote } from "./syntax/footnote.ts";
import { foreignInline, tagRoundMarkdown } from "./syntax/foreign-html.ts";
import { markHeadingId } from "./syntax/heading-id.ts";
import { inlineNote } from "./syntax/inline-note.ts";
import { markLabelledItem } from "./syntax/labelled-item.ts";
import { keystroke, markedText } from "./syntax/marks.ts";
import { displayMaths, inlineMaths } from "./syntax/maths.ts";
import { pageDirective } from "./syntax/page-directive.ts";
import { plainParagraph } from "./syntax/plain-paragraph.ts";
import { plainPhrase } from "./syntax/plain-phrase.ts";
import { mayHavePunctuation, setDashes } from "./syntax/punctuation.ts";
import { allowedBlock, allowedInline } from "./syntax/raw-html.ts";
import { sectionAddress, sectionTitle } from "./syntax/section-link.ts";
import { spacedImage } from "./syntax/spaced-image.ts";
import { singleTilde } from "./syntax/strikethrough.ts";
import { markTask } from "./syntax/task-list.ts";
import { text } from "./syntax/text.ts";

function builtInRule<Args extends unknown[]>(ruler: Ruler<Args, boolean>, name: string): (...args: Args) => boolean {
  ruler.enableOnly(name);
  const [rule] = ruler.getRules("");
  if (!rule) throw new Error(`markdown-it has no rule ${name}.`);
  return rule;
}

const builtInBlock = (name: string): BlockRule => builtInRule(new MarkdownIt.ParserBlock().ruler, name);
const builtInInline = (name: string): InlineRule => builtInRule(new MarkdownIt.ParserInline().ruler, name);

/** markdown-it gives inline tokens no place. Ours have their offset as their `map`, for warnings to point at. */
class PlacedInlineState extends MarkdownIt.StateInline {
  override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
    const token = super.push(type, tag, nesting);
    token.map = [this.pos, this.pos];
    return token;
  }
}

export const markdown = new MarkdownIt({ html: true, maxNesting: limits.commentaryDepth });
const { block, inline, core } = markdown.use(definitionLists).use(abbreviations);

// Addresses reach the renderer as they were written. It vets them all in one place, those of raw HTML included.
markdown.validateLink = () => true;
markdown.normalizeLink = (address) => address;

const interrupting = { alt: ["paragraph", "reference", "blockquote"] };
const endingLists = { alt: [...interrupting.alt, "list"] };
block.ruler.before("table", "plain_paragraph", plainParagraph);
block.ruler.at("fence", boxOrFence(builtInBlock("fence")), endingLists);
block.ruler.after("fence", "fenced_box", fencedBox, endingLists);
block.ruler.after("fence", "indented_box", indentedBox, endingLists);
block.ruler.after("fence", "code_directive", codeDirective, interrupting);
block.ruler.after("fence", "page_directive", pageDirective);
block.ruler.after("fence", "display_maths", displayMaths, interrupting);
block.ruler.after("fence", "bracket_display", bracketDisplay, interrupting);
block.ruler.before("reference", "named_note", namedNote, interrupting);
block.ruler.before("reference", "numbered_note", numberedNote, interrupting);
block.ruler.at("html_block", allowedBlock(builtInBlock("html_block")), interrupting);
block.ruler.before("html_block", "tag_round_markdown", tagRoundMarkdown, interrupting);
// A term may start with a tag or a comment.
block.ruler.before(
  "html_block",
  "definitions",
  builtInRule(new MarkdownIt().use(definitionLists).block.ruler, "deflist"),
);

inline.State = PlacedInlineState;
inline.ruler.disable("linkify");
inline.ruler.at("text", text);
inline.ruler.before("escape", "chunk_name", whenRich(chunkNameRule));
inline.ruler.before("escape", "bracket_maths", startingWith("\\", bracketMaths));
inline.ruler.after("backticks", "maths", inlineMaths);
inline.ruler.before("strikethrough", "single_tilde", singleTilde);
inline.ruler.before("link", "footnote_cue", startingWith("[", footnoteCueRule));
inline.ruler.before("link", "documenter_link", startingWith("[", documenterLink));
inline.ruler.before("link", "bracketed_span", startingWith("[", whenRich(bracketedSpan)));
inline.ruler.before("link", "section_address", startingWith("[", sectionAddress));
inline.ruler.after("link", "section_title", startingWith("[", sectionTitle));
inline.ruler.after("image", "spaced_image", startingWith("!", whenRich(spacedImage)));
inline.ruler.at("image", whenRich(builtInInline("image")));
inline.ruler.at("html_inline", whenRich(allowedInline(builtInInline("html_inline"))));
inline.ruler.after("html_inline", "foreign_html", whenRich(foreignInline));
inline.ruler.push("cross_reference", startingWith("/", crossReference));
inline.ruler.push("bare_url", startingWith("fhw", bareUrl));
inline.ruler.push("bare_email", startingWith("@", bareEmail));
inline.ruler.push("inline_note", inlineNote(parseInline));
inline.ruler.push("attributes", startingWith("{", whenRich(attributes)));
inline.ruler.push("emoji", startingWith(":", emoji));
inline.ruler.push("marked_text", startingWith("=^", markedText));
inline.ruler.push("keystroke", startingWith("+", keystroke));

// Blocks and text are parsed in steps of our own, after which only these are left to do.
core.ruler.enableOnly(["abbr_replace", "smartquotes"]);

/** What may make more of a block, by the token that opens it. */
const marksByType = new Map([
  ["heading_open", [markHeadingId]],
  ["list_item_open", [markTask, markLabelledItem]],
  ["blockquote_open", [markAlert]],
  ["bullet_list_open", [markCarousel]],
]);

/** Reads the blocks, and adds any link definitions to the context. The text within them waits for `parseInline`. */
export function parseBlocks(source: string, context: SyntaxContext): Token[] {
  const tokens: Token[] = [];
  block.parse(source.replaceAll("\0", "\uFFFD"), markdown, context, tokens);
  for (let index = 0; index < tokens.length; index++) {
    const marks = marksByType.get((tokens[index] as Token).type);
    if (marks) for (const mark of marks) mark(tokens, index);
  }
  return tokens;
}

/** `changes` are made to the context for this text alone. */
export function parseInline(source: string, context: SyntaxContext, changes?: Partial<SyntaxContext>): Token[] {
  let tokens = plainPhrase(source, context);
  if (!tokens) {
    tokens = [];
    inline.parse(source, markdown, { ...context, ...changes }, tokens);
  }
  for (const token of tokens) if (token.type === "code_inline") token.content = withoutEscapes(token.content);
  const isRich = changes?.rich ?? context.rich;
  const typographer = isRich && context.conventions.smartPunctuation !== false && mayHavePunctuation.test(source);
  if (typographer) setDashes(tokens);
  if (!context.abbreviations && !(typographer && /["']/.test(source))) return tokens;
  markdown.options.typographer = typographer;
  markdown.options.quotes = context.quotes;
  const state = new core.State(source, markdown, context);
  const text = new state.Token("inline", "", 0);
  text.content = source;
  text.children = tokens;
  state.tokens.push(text);
  core.process(state);
  return text.children;
}
