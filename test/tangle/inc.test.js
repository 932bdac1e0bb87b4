// InC, the dialect of C in which Inweb and Inform are written.
import { describe, expect, test } from "vitest";
import { printed, tangle, webOf } from "./support.js";

const code = (text) => webOf("InC", `@ Code.\n\n=\n${text}\n`);

describe("InC", () => {
  const body = `@ What InC expects of its foundation.

@e none_CLASS from 0
@d CLASS_DEFINITION int id;
@d DECLARE_CLASS(type) int type##_batch = 1;
@d DECLARE_CLASS_ALLOCATED_IN_ARRAYS(type, n) int type##_batch = n;
@d GREETING I"Hello::there"

=
#include <stdio.h>
int main(void) {
	Inweb_InC_register_I_literals();
	cat c = { .id = 4 };
	printf("%d %d %d %d %d ", c.id, cat_CLASS, flea_CLASS, flea_batch, NO_DEFINED_CLASS_VALUES);
	Text::Out::show(GREETING);
	Text::Out::show(I" \\"[[Title]]\\"");
}
classdef cat {
	struct flea worst;
}
classdef flea in 100s { int legs; }
typedef struct text_stream { const unsigned *text; } text_stream;
text_stream *Str::literal(const unsigned *text) {
	static text_stream all[9], *next = all;
	next->text = text;
	return next++;
}
void Text::Out::show(text_stream *s) { for (const unsigned *c = s->text; *c; c++) putchar(*c); }
`;

  test("has namespaces, literals and classes", async () => {
    expect(await printed(webOf("InC", body))).toBe('4 1 2 100 3 Hello::there "demo"');
  });

  test("respells a namespace in a plain string, but not in a literal", async () => {
    const { text } = await tangle(code('char *a = "A::b"; f(I"C::d");'));
    expect(text).toContain('char *a = "A__b"; f(TL_IS_0);');
    expect(text).toContain('Str__literal(U"C::d")');
  });

  test("declares its classes at @m", async () => {
    const marked =
      "@ A.\n\n=\nint above;\n\n@ B.\n\n@m\n\n@ C.\n\n@e a_CLASS from 0\n\n=\nint below;\nclassdef cat {}\n";
    const { text } = await tangle(webOf("InC", marked), { lineDirectives: false });
    expect(text).toMatch(/int above;\s+DECLARE_CLASS\(cat\)\s+int below;/);
  });

  test("can hold each section to its namespace", async () => {
    const web = {
      ...webOf("InC", "", { conventions: ["namespaces are enforced"] }),
      "Sections/Main.w":
        "[Cats::] Main.\n\n@ Code.\n\n=\nvoid Cats::purr(void) {}\nvoid Dogs::bark(void) {}\nint main(void) {}\n",
    };
    expect((await tangle(web)).errors).toMatchObject([
      { position: { line: 7 }, hint: expect.stringContaining("Cats::bark") },
    ]);
  });
});
