// The one markdown-it of this thread, with our rules in their places among its own.
import MarkdownIt, { type Ruler, type Token } from "markdown-it";
import { limits } from "../../model/limits.ts";
import { markAlert } from "./syntax/alert.ts";
import { bareEmail, bareUrl } from "./syntax/autolink.ts";
import { markCarousel } from "./syntax/carousel.ts";
import { chunkName } from "./syntax/chunk-name.ts";
import { type Context, type InlineRule, whenRich } from "./syntax/context.ts";
import { crossReference } from "./syntax/cross-reference.ts";
import { footnoteCue, namedNote, numberedNote } from "./syntax/footnote.ts";
import { markLabelledItem } from "./syntax/labelled-item.ts";
import { displayMaths, inlineMaths } from "./syntax/maths.ts";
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
const { block, inline } = markdown;

// Addresses reach the renderer as they were written. It vets them all in one place, those of raw HTML included.
markdown.validateLink = () => true;
markdown.normalizeLink = (address) => address;

const interrupting = { alt: ["paragraph", "reference", "blockquote"] };
block.ruler.after("fence", "display_maths", displayMaths, interrupting);
block.ruler.before("reference", "named_note", namedNote, interrupting);
block.ruler.before("reference", "numbered_note", numberedNote, interrupting);
block.ruler.at("html_block", allowedBlock(builtInRule(new MarkdownIt.ParserBlock().ruler, "html_block")), interrupting);

inline.State = PlacedInlineState;
inline.ruler.disable("linkify");
inline.ruler.at("text", text);
inline.ruler.before("escape", "chunk_name", whenRich(chunkName));
inline.ruler.after("backticks", "maths", inlineMaths);
inline.ruler.before("strikethrough", "single_tilde", singleTilde);
inline.ruler.before("link", "footnote_cue", footnoteCue);
inline.ruler.before("link", "section_address", sectionAddress);
inline.ruler.after("link", "section_title", sectionTitle);
inline.ruler.after("image", "spaced_image", whenRich(spacedImage));
inline.ruler.at("image", whenRich(builtInInline("image")));
inline.ruler.at("html_inline", whenRich(allowedInline(builtInInline("html_inline"))));
inline.ruler.push("cross_reference", crossReference);
inline.ruler.push("bare_url", bareUrl);
inline.ruler.push("bare_email", bareEmail);

/** Reads the blocks, and adds any link definitions to the context. The text within them waits for `parseInline`. */
export function parseBlocks(source: string, context: Context): Token[] {
  const tokens: Token[] = [];
  block.parse(source.replaceAll("\0", "\uFFFD"), markdown, context, tokens);
  for (let index = 0; index < tokens.length; index++) {
    markTask(tokens, index);
    markLabelledItem(tokens, index);
    markAlert(tokens, index);
    markCarousel(tokens, index);
  }
  return tokens;
}

export function parseInline(source: string, context: Context): Token[] {
  const tokens: Token[] = [];
  inline.parse(source, markdown, context, tokens);
  return tokens;
}
