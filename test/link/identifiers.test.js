import { describe, expect, it } from "vitest";
import { textOfChunk } from "../../src/link/listing.ts";
import { classicWeb } from "../support/sites.js";
import { identifiersOf } from "./support.js";

/** Takes a section in which `«name»` marks what should link, and gives it back with what does link marked instead. */
async function relinked(language, marked) {
  const text = marked.replace(/[«»]/g, "");
  const { webs, diagnostics, identifiers } = await identifiersOf(classicWeb({ Only: text }, { language }));
  expect(diagnostics).toEqual([]);
  const lines = text.split("\n");
  for (const { chunk } of webs[0].sections[0].paragraphs.filter((paragraph) => paragraph.chunk)) {
    for (const { start, end } of identifiers.mentionsIn(chunk).toReversed()) {
      const before = textOfChunk(chunk).slice(0, start).split("\n");
      const index = chunk.lines[before.length - 1].line - 3;
      const column = before.at(-1).length;
      lines[index] =
        `${lines[index].slice(0, column)}«${lines[index].slice(column, column + end - start)}»${lines[index].slice(column + end - start)}`;
    }
  }
  return lines.join("\n");
}

const sections = {
  C: `@ Counting.

@d LIMIT 10
@e RED_COLOUR from 1

=
#include <count.h>
#define TWICE(x) (2 * (x))
enum mood { CALM, CROSS = 2 };
typedef struct point { int count; } «point»;
typedef int (*handler)(int);
static int count(«point» *p,
    int extra) {
  return p->count + «LIMIT» + «RED_COLOUR»; /* count LIMIT */
}
int main(void) {
  «point» p; «handler» h = 0;
  puts("count \\" LIMIT"); // count
  if (p.count > «TWICE»(«CROSS»)) return «count»(&p, 'x');
  return 3 * «count»(&p, «CALM») & «LIMIT»;
}
int by_parameter(int count) { return count; }
int by_local(void) {
  int other, count = 1;
  @<Nested@>
}

@<Nested@> =
  return count + «by_parameter»(1);
`,
  "C++": `@ =
namespace shapes {
  class Circle : public Shape {
    double «area»();
  };
  constexpr double PI = 3.14;
  using Round = «Circle»;
}
double «Circle»::area() { return «PI»; }
int size(const std::vector<«Circle»> &all) { return all.size() + std::size(all); }
auto text = R"(size "Circle")";
int twice(std::vector<int> size) { return size[0]; }
int once() { return «size»({}) + «Circle»::count; }
`,
  InC: `@ Classes.

@e first_CLASS from 0

=
classdef token {
	int length;
}
int Tokens::length(«token» *T) { return T->length; }
void Other::go(void) {
	«Tokens::length»(NULL); Missing::length(I"Tokens::length");
}
`,
  JavaScript: `@ =
import { join } from "node:path";
export const LIMIT = 3;
const twice = (x) => 2 * x;
export class Parser {
  parse(text) { return this.«parse»(«parse»(text)); }
}
export async function parse(text) {
  if («twice»(text) > «LIMIT») { return new «Parser»(); }
  if («LIMIT») { return { parse: 1, other: «parse», ...«twice» }; }
  return ["parse", 'parse', \`parse\`, /parse/.test(text), join()]; // parse
}
function byParameter(parse, { twice }) { return parse(twice); }
function byLocal() { const { LIMIT } = other; return [LIMIT].map(parse => parse); }
function byInner() {
  function twice() {}
  return twice(«byLocal»);
}
`,
  TypeScript: `@ =
export interface Token { kind: «Kind»; scan: number }
export type Kind = "Token" | "scan";
export function scan(text: string, last?: «Token»): «Token»[] { return «scan»(text); }
function hidden(scan: () => «Kind»): «Kind» { return scan(); }
`,
  Python: `@ =
LIMIT = 3
class Parser:
    def parse(self, text):
        """parse it,
        up to LIMIT"""
        return «parse»(text, LIMIT=«LIMIT») or self.«parse»('parse')  # parse
def parse(text, **options):
    return «Parser»()
def by_parameter(text, parse=None):
    return parse(text)
def by_assignment():
    if «LIMIT»:
        other, parse = 1, 2
    return parse
def by_loop():
    return [parse for parse in «by_assignment»()]
`,
  Rust: `@ =
pub const LIMIT: usize = 3;
pub struct Point<'a> { size: &'a str }
enum Shape { Point, Line(«Point»<'static>) }
impl «Point»<'_> {
    fn size(&self) -> usize { self.«size».len() + «size»("size", 'x') + «LIMIT» }
}
pub fn size(text: &str, c: char) -> usize { «Point»::new(«Shape»::«Point»); r#"size"#.len() } // size
fn by_parameter(size: usize) -> usize { size }
fn by_local() -> usize { let mut size = «LIMIT»; size }
`,
  Go: `@ =
const (
	Small = iota
	Large
)
type Box struct {
	size int
	next *«Box»
}
func (b «Box») size() int { return b.«size» + «size»(\`size\`) }
func size(text string) int { return «Box»{«size»: «Large»}.«size» } // size
func byParameter(size int) int { return size }
func byLocal() int { size := «Small»; return size }
`,
  Perl: `@ Constants link in any language.

@d LIMIT 3

=
print «LIMIT», "LIMIT"; # LIMIT
`,
};

describe("identifiers", () => {
  it.each(Object.entries(sections))(
    "in %s link to their definitions, and nothing else does",
    async (language, marked) => {
      expect(await relinked(language, marked)).toBe(marked);
    },
  );

  it("are defined in a named chunk only when it stands at the top level", async () => {
    const marked =
      "@ =\n@<Top@>\nfunction main() {\n  @<Inner@>\n}\nother(«top», inner);\n\n@<Top@> =\n  const top = 1;\n\n@<Inner@> =\n  const inner = «top»;\n";
    expect(await relinked("JavaScript", marked)).toBe(marked);
  });

  it("that are defined twice link only within a target that has just one of them", async () => {
    const twice = "@ =\nfunction go() {}\n\n@ =\nfunction go() {}\ngo();\n";
    expect(await relinked("JavaScript", twice)).toBe(twice);
    const apart =
      "@ =\nfunction go() {}\n«go»();\n\n@<B@> (tangled to b.js) =\nfunction go() {}\n\n@<C@> (tangled to c.js) =\ngo();\n";
    expect(await relinked("JavaScript", apart)).toBe(apart);
  });

  it("link across targets, unless imported from elsewhere or in another language", async () => {
    const marked = `@ =
export function join() {}

@<A@> (tangled to a.js) =
import { «join» } from "./Demo.js";

@<B@> (tangled to b.js) =
import { join } from "node:path";

@<C@> (tangled to c.py) =
join()
`;
    expect(await relinked("JavaScript", marked)).toBe(marked);
  });
});
