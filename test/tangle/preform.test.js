// Preform, the grammar that Inform's source mixes with its C.
import { expect, test } from "vitest";
import { textOf } from "../../src/tangle/index.ts";
import { woven } from "../support/sites.js";
import { printed, tangle, webOf } from "./support.js";

/** Stands in for Inform's words module: a wording is the number of the production that matches it. */
const words = `@ Words.

@d TRUE 1
@d FALSE 0
@d FAIL_NONTERMINAL -100
@d REGISTER_NONTERMINAL(name, id) id = made(); id->compose = id##C;
@d INTERNAL_NONTERMINAL(name, id, least, most) id = made(); id->parse = id##R; id->words = most;

=
#include <stdio.h>
typedef int wording;
typedef struct nonterminal {
	int (*compose)(int *, void **, int *, void **, wording *, wording);
	int (*parse)(wording, int *, void **);
	int words, voracious;
	wording range_result[2];
} nonterminal;
int most_recent_result;
void *most_recent_result_p;
nonterminal *made(void) { static nonterminal all[9], *next = all; next->range_result[1] = 70; return next++; }
int Preform::parse_nt_against_word_range(nonterminal *nt, wording W, int *X, void **XP) {
	int R[2] = { W, 11 }; void *RP[2] = { 0, "passed" };
	X = &most_recent_result; XP = &most_recent_result_p;
	return nt->parse ? nt->parse(W, X, XP) : nt->compose(X, XP, R, RP, 0, W);
}
`;

const grammar = `@ Pets.

=
<pet> ::=
	cat | /* the usual */
	dog |\t==> { pass 1 }
	cat's ... |   ==> { WR[1] + 1, -, <<char:name>> = "Tom", <<legs>> = 4 }
	fish | ==> @<Refuse@>
	bird ==> 40 + 2

<k-pet> ::=
	ant ==> "pointer"

<odd> internal 2 {
	if (W % 2) { ==> { W, "odd" }; return TRUE; }
	==> { fail nonterminal };
}

<any> internal ? { ==> { advance 5 }; }

@<Refuse@> =
	==> { fail };

@ =
int main(void) {
	Inweb_InC_register_nonterminals();
	for (int W = 0; W < 5; W++) { int matched = <pet>(W); printf("%d:%d ", matched, <<r>>); }
	printf("%s %s %d <pet> ", (char *) <<rp>>, <<char:name>>, <<legs>>);
	<k-pet>(0); printf("%s ", (char *) <<rp>>);
	printf("%d %d %d %d %d", <odd>(<odd>(3)), <odd>(2), <any>(0), <odd>->words, <any>->voracious);
}
`;

const web = webOf("InC", words + grammar, { head: "Preform Language: English\n" });

test("each nonterminal becomes a function that gives its results", async () => {
  expect(await printed(web)).toBe("1:0 1:11 1:71 -100:71 1:42 passed Tom 4 <pet> pointer 1 0 -95 2 1");
});

test("the grammar goes to a file beside the program, without its formulas and comments", async () => {
  const { tangled } = await tangle(web);
  expect(tangled.map(({ path }) => path)).toEqual(["demo.c", "Syntax.preform"]);
  expect(textOf(tangled[1]).split("\n").slice(2)).toEqual([
    ...["language English", "", "<pet> ::=", "\tcat | ", "\tdog |", "\tcat's ... |", "\tfish |", "\tbird", ""],
    ...["<k-pet> ::=", "\tant", "", "<odd> internal", "", "<any> internal", ""],
  ]);
});

test.each([
  ["<a> ::=\n\tx ==> { 1 }", "results are malformed"],
  ["<a> ::=\n\tx ==> { 1, -, <<unset>> }", "results are malformed"],
  ["<a> internal {\n\t<a>(W,\n\t0); }", "not closed on its line"],
])("%j is refused at its line", async (code, message) => {
  const { errors } = await tangle(webOf("InC", `@ Code.\n\n=\n${code}\n`));
  expect(errors).toMatchObject([{ message: expect.stringContaining(message), position: { line: 7 } }]);
});

test("a struct that defines a macro still goes above the one that holds it", async () => {
  const inner = "typedef struct inner {\n#ifndef N\n#define N 3\n#endif\n\tchar a[N];\n} inner;";
  const main = '#include <stdio.h>\nint main(void) { printf("%d", (int) sizeof(outer)); }';
  const body = `@ Code.\n\n=\n${main}\ntypedef struct outer { struct inner held; } outer;\n${inner}\n`;
  expect(await printed(webOf("InC", body))).toBe("3");
});

test("extracts go to their file as they are shown", async () => {
  const code = 'int f(void) { return g(); }\n#include <stdio.h>\nint g(void) { return puts("[[Title]]"); }\n';
  expect((await tangle(webOf("InC", `@ T.\n= (text to lib.c)\n${code}=\n`))).text).toBe(code);
});

test("the site has views of the other targets only", async () => {
  const web = webOf("InC", `${words}\n${grammar}\n@ A note.\n\n= (text to notes.txt)\nHello.\n`);
  for (const isTangled of [false, true]) {
    const { site } = await woven(web, { tangle: isTangled });
    expect([...site.keys()].filter((path) => path.includes("/tangled/"))).toEqual([
      "_weave/web/tangled/notes.txt.html",
    ]);
  }
});
