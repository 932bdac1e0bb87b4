// What C and C++ webs get: braces, early declarations and constants. The results are compiled and run.
import { describe, expect, test } from "vitest";
import { compiled, printed, tangle, webOf } from "./support.js";

const plain = { lineDirectives: false };
const code = (text, settings, language = "C") => webOf(language, `@ Code.\n\n=\n${text}\n`, settings);

/** A Markdown web of fenced chunks. The one with an empty name is nameless. */
function fenced(chunks, settings, language = "C") {
  const paragraphs = Object.entries(chunks).map(
    ([name, text]) => `Text.\n\n{{${name || "Main"}}} =\n\`\`\`${language}\n${text}\n\`\`\`\n`,
  );
  return webOf(language, paragraphs.join("\n"), { extension: "md", ...settings });
}

describe("braces", () => {
  const branches = {
    "": '#include <stdio.h>\nint main(void) {\n  if (0) {{two}} else {{one}}\n  if (0) {{two}};\n  puts("end");\n}',
    one: 'puts("1");',
    two: 'puts("2");\nputs("2"); // }',
  };

  test("make a chunk one statement", async () => {
    expect(await printed(fenced(branches))).toBe("1\nend\n");
  });

  test("take the place of a semicolon that would end an if or a do too soon", async () => {
    const main = "int main(void) {\n  if (0) {{two}};\n  else {{one}};\n  do\n    {{two}} ;\n  while (0);\n}";
    expect(await printed(fenced({ ...branches, "": `#include <stdio.h>\n${main}` }))).toBe("1\n2\n2\n");
  });

  test("can be turned off, or be something else", async () => {
    const chunks = { "": "void f(void) { if (1) {{x}} }", x: "f();" };
    const textWith = async (convention) => (await tangle(fenced(chunks, { conventions: [convention] }), plain)).text;
    expect(await textWith("named holons are not tangled with prefix or suffix")).toContain("if (1) f(); }");
    expect(await textWith("named holons are tangled between do{<NEWLINE> and }while(0);")).toContain(
      "if (1) do{\nf();}while(0); }",
    );
  });

  test("keep each chunk's variables to itself", async () => {
    const chunks = {
      "": '#include <stdio.h>\nint g = 7;\nint main(void) {\n  int n = 1;\n  {{a}}\n  {{b}}\n  printf("%d %d", n, g);\n}',
      a: 'int i = 2, n = 3, g = 4;\nprintf("%d ", i + n + g);',
      b: 'char *i = "five";\nprintf("%s ", i);',
    };
    expect(await printed(fenced(chunks))).toBe("9 five 1 7");
  });

  test("are left out where later code needs the chunk's variables", async () => {
    const chunks = {
      "": "#include <stdio.h>\nint main(void) {\n  {{read}}\n  {{show}}\n}",
      read: "{{declare}}\nn = 6;",
      declare: 'int list[] = {1, 2}, n;\nconst char *unit = "cm";',
      show: 'printf("%d %s", n * list[1], unit);',
    };
    expect(await printed(fenced(chunks))).toBe("12 cm");
  });

  test("are left out wherever a block cannot stand", async () => {
    const chunks = {
      "": [
        "{{includes}}",
        "struct point {\n  {{members}}\n};",
        "int table[][2] = {\n  {{rows}}\n};",
        "#define TWICE(x) {{doubled}}",
        "{{functions}}",
        "int main(void) {\n  int sum = (int) {{value}} + {{value}};\n  {{open}}\n  sum += i;\n  {{close}}\n  {{call}};\n}",
      ].join("\n"),
      includes: "#include <stdio.h>",
      members: "int x;\nint y;",
      rows: "{1, 2},\n{3, 4},",
      doubled: "(2 * (x))",
      functions: "int corner(void) {{body}}",
      body: "return table[1][1];",
      value: "TWICE(corner())",
      open: "for (int i = 0; i < 3; i++) {",
      close: "}",
      call: 'printf("%d",\n  sum)',
    };
    expect(await printed(fenced(chunks))).toBe("19");
  });

  test("an indent does not get into a continued string", async () => {
    const chunks = { "": "#include <stdio.h>\nint main(void) {\n    {{say}}\n}", say: 'puts("a\\\nb");' };
    expect(await printed(fenced(chunks))).toBe("ab\n");
  });
});

describe("order", () => {
  const backwards = `cake birthday;
int main(void) { birthday.f.jam = 3; show(&birthday); return 0; }
static void
show(cake *c /* the cake */,
     ...) { printf("%d", (int) c->f.jam); }
typedef struct cake {
	struct filling f;
	cake *next;
	plate *on;
} cake;
typedef struct plate { cake c; } plate;
typedef struct filling { amount jam; } filling;
typedef uint8_t amount;
#include <stdint.h>
#include <stdio.h>`;

  test("a web may use things before it defines them", async () => {
    expect(await printed(code(backwards))).toBe("3");
  });

  test.each(["standard library #includes", "typedefs", "typedef structs", "functions"])(
    "unless %s are treated like any other code",
    async (things) => {
      const { status } = await compiled(
        code(backwards, { conventions: [`${things} are treated like any other code`] }),
      );
      expect(status).toBe(1);
    },
  );

  test("C that was valid stays valid", async () => {
    const program = `#define _GNU_SOURCE
#include <stdio.h>
typedef struct list list;
static int length(list *l);
int first(void) { return length(0); }
#include <sys/types.h>
#define SIZE 4
enum colour { RED, GREEN };
struct list { ssize_t items[SIZE]; enum colour c; };
typedef int (*visitor)(struct list *);
int length(list *l) { return l ? SIZE : GREEN; }
#ifdef NOWHERE
missing_type absent(void) { if (1) {
#else
ssize_t present(visitor v) { if (v) {
#endif
	return v(0); } return 0; }
#include <string.h>
int main(void) { printf("%d %s", first() + (int) present(length), strchrnul("ab", 'b')); }`;
    expect(await printed(code(program))).toBe("2 b");
  });

  test("a function is declared under the conditions that it is defined under", async () => {
    const program = `#include <stdio.h>
int main(void) { printf("%d", size()); }
#if 0
unknown size(void) { return 1; }
#elif 1
int size(void) { return 2; }
#endif`;
    expect(await printed(code(program))).toBe("2");
  });

  test("the conditions that are copied count towards the limit on size", async () => {
    const branches = Array.from({ length: 4000 }, (_, index) => `#elif B${index}\nvoid f${index}(void) {}`);
    const { errors } = await tangle(code(`#if A\n${branches.join("\n")}\n#endif`));
    expect(errors).toMatchObject([{ message: expect.stringContaining("limit of 3,000,000") }]);
  });

  test("declarations stay inside an include guard", async () => {
    const header = "#ifndef A_H\n#define A_H\nint two(void) { return one() + 1; }\nint one(void) { return 1; }\n#endif";
    expect((await compiled(code(`${header}\nint main(void) { return two(); }`))).stderr).toBe("");
  });

  test("C++ keeps its classes, templates and namespaces where they are", async () => {
    const program = `#include <iostream>
using namespace std;
namespace tools { int one() { return 1; } }
int seed() { return 4; }
struct box { int n = seed(); int get() const; };
int box::get() const { return n; }
template <typename T> T same(T t) { return t; }
int plus2(int n, int by = 2) { return n + by; }
int main() { cout << name(vector<box>(1)) << same(plus2(tools::one())) << R"(}")"; }
string name(const vector<box> &all) { return to_string(all[0].get()); }
#include <vector>
#include <string>`;
    expect(await printed(code(program, {}, "C++"))).toBe('43}"');
  });

  test("a function that returns a function is declared too", async () => {
    const source = `int main(void) { printf("%d", get()(2)); }
int (*get(void))(int) { return twice; }
int twice(int x) { return 2 * x; }
#include <stdio.h>`;
    expect(await printed(code(source))).toBe("4");
  });

  test("words that only C++ reserves are ordinary names in C", async () => {
    const source = `int main(void) { printf("%s", try(0, 1)); }
char *try(template *t, int operator) { return "ok"; }
typedef struct template { int class; } template;
#include <stdio.h>`;
    expect(await printed(code(source))).toBe("ok");
  });

  test("other tools' notations get none of this", async () => {
    const source = "<<a.c>>=\nint f(void) { if (1) <<x>> }\n#include <stdio.h>\n@\n<<x>>=\nf();\n@\n";
    expect((await tangle({ "a.nw": source }, {}, "a.nw")).text).toBe(
      "int f(void) { if (1) f(); }\n#include <stdio.h>\n",
    );
  });
});

test("constants, enumerations, tags and metadata", async () => {
  const body = `@ Constants.

@default SIZE 1
@default DEPTH 2
@d SIZE 3 // not part of the value
@d SHOW(x)
	printf("%d ", x); // nor this
	fflush(stdout);
@e RED_COLOUR from 5
@e BLUE_COLOUR

@ Never. ^"ifdef-ABSENT"

@d DEPTH 9

=
this is not C

@ Always. ^"ifndef-ABSENT"

=
#include <stdio.h>
int main(void) {
	SHOW(SIZE) SHOW(DEPTH) SHOW(BLUE_COLOUR) SHOW(NO_DEFINED_COLOUR_VALUES)
	puts("[[Title]] by [[Author]], [[Semantic Version Number]][[Version Name]] [[Unknown]] [[title]]");
}
`;
  const head = 'Author: A "B" C\\D\nVersion Number: 1.2\n';
  const web = webOf("C", body, { head, more: { "build.txt": "Prerelease: beta\nBuild Number: 1A02\n" } });
  expect(await printed(web)).toBe('3 2 6 2 demo by A "B" C\\D, 1.2-beta+1A02 [[Unknown]] [[title]]\n');
});
