// How each language spells constants and conditional compilation.
import type { Wrapper } from "../../model/chunk.ts";
import type { Paragraph } from "../../model/web.ts";

export function isCLike(language: string): boolean {
  return language === "c" || language === "cpp" || language === "inc";
}

/** Gives a definition with one line for each line of the value, or nothing if the language has no such thing. */
type Form = (name: string, value: string, parameters: string | undefined) => string | undefined;

/** From templates in which NAME, VALUE and PARAMETERS stand for the parts. */
function form(plain: string, withParameters?: string): Form {
  return (name, value, parameters) =>
    (parameters === undefined ? plain : withParameters)?.replace(/NAME|VALUE|PARAMETERS/g, (part) =>
      part === "NAME" ? name : part === "VALUE" ? value : (parameters ?? "").slice(1, -1),
    );
}

const macro: Form = (name, value, parameters = "") =>
  `#define ${name}${parameters} ${value.replace(/(?<![ \t])[ \t]*\\?\n/g, " \\\n")}`.trimEnd();

/** For languages in which a line break would end the statement. */
function bracketed(inner: Form): Form {
  return (name, value, parameters) => inner(name, value.includes("\n") ? `(${value})` : value, parameters);
}

const rustTypes: readonly (readonly [RegExp, string])[] = [
  [/^-?(?:\d[\d_]*|0[xob][\da-f_]+)$/i, "i64"],
  [/^-?\d[\d_]*\.\d[\d_]*(?:e[-+]?\d+)?$/i, "f64"],
  [/^".*"$/s, "&str"],
  [/^'.+'$/, "char"],
  [/^(?:true|false)$/, "bool"],
];

const rust: Form = (name, value, parameters) => {
  const suffix = /^-?[\d_.]+([iu](?:8|16|32|64|128|size)|f32|f64)$/.exec(value)?.[1];
  const type = suffix ?? rustTypes.find(([pattern]) => pattern.test(value))?.[1];
  return type && form(`#[allow(dead_code)] const NAME: ${type} = VALUE;`)(name, value, parameters);
};

const perl: Form = (name, ...rest) =>
  form(/^[$@%]/.test(name) ? "our NAME = VALUE;" : "use constant NAME => VALUE;")(name, ...rest);

const forms = new Map(
  Object.entries({
    "c cpp inc": macro,
    python: bracketed(form("NAME = VALUE", "def NAME(PARAMETERS): return VALUE")),
    "javascript typescript jsx tsx": form("const NAME = VALUE;", "const NAME = (PARAMETERS) => (VALUE);"),
    ruby: form("NAME = VALUE", "def NAME(PARAMETERS) VALUE end"),
    lua: form("local NAME = VALUE", "local function NAME(PARAMETERS) return VALUE end"),
    r: form("NAME <- VALUE", "NAME <- function(PARAMETERS) VALUE"),
    julia: form("const NAME = VALUE", "NAME(PARAMETERS) = VALUE"),
    "go nim": form("const NAME = VALUE"),
    "php zig": form("const NAME = VALUE;"),
    swift: form("let NAME = VALUE"),
    "kotlin scala": form("val NAME = VALUE"),
    "sh bash": form("NAME=VALUE"),
    make: (name, value, parameters) => form("NAME = VALUE")(name, value.replaceAll("\n", " \\\n"), parameters),
    "scheme racket": form("(define NAME VALUE)"),
    inform6: form("Constant NAME = VALUE;"),
    rust,
    perl,
  } satisfies Record<string, Form>).flatMap(([names, spell]) =>
    names.split(" ").map((id): [string, Form] => [id, spell]),
  ),
);

export function constantForm(language: string): Form | undefined {
  return forms.get(language);
}

function conditionals(language: string): readonly [ifdef: string, ifndef: string, end: string] | undefined {
  if (isCLike(language)) return ["#ifdef ", "#ifndef ", ""];
  if (language === "inform6") return ["#ifdef ", "#ifndef ", ";"];
  return language === "csharp" || language === "swift" ? ["#if ", "#if !", ""] : undefined;
}

/** The directives that a paragraph's `ifdef-` and `ifndef-` tags put round its code. */
export function guardsOf({ tags }: Paragraph, language: string): Wrapper | undefined {
  const spelling = tags.length > 0 && conditionals(language);
  if (!spelling) return undefined;
  const [ifdef, ifndef, end] = spelling;
  const before = [...new Set(tags)].flatMap((tag) => {
    const [, negated, symbol] = /^if(n?)def-(\w+)$/.exec(tag) ?? [];
    return symbol ? [`${negated ? ifndef : ifdef}${symbol}${end}`] : [];
  });
  return before.length > 0 ? { before, after: before.map(() => `#endif${end}`) } : undefined;
}
