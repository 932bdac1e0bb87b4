// The starter program, which lists some primes, in each language that `weave init` offers.

/** Its three chunks. In `main`, `SEARCH` and `REPORT` stand where the other two are used. */
export interface Program {
  readonly language: string;
  readonly file: string;
  readonly main: string;
  readonly search: string;
  readonly report: string;
  /** The command that runs it, from the web's folder. */
  readonly run: string;
}

const curlySearch = (declare: string, equals: string): string => `for (${declare} d = 2; d * d <= n; d++) {
  if (n % d ${equals} 0) prime = false;
}`;

const script = (limit: string): Pick<Program, "main" | "search" | "report"> => ({
  main: `const ${limit} = 30;

for (let n = 2; n < limit; n++) {
  let prime = true;
  SEARCH
  REPORT
}`,
  search: curlySearch("let", "==="),
  report: "if (prime) console.log(n);",
});

const javascript: Program = {
  language: "JavaScript",
  file: "main.js",
  ...script("limit"),
  run: "node Tangled/main.js",
};

const typescript: Program = {
  language: "TypeScript",
  file: "main.ts",
  ...script("limit: number"),
  run: "npx tsx Tangled/main.ts",
};

const python: Program = {
  language: "Python",
  file: "main.py",
  main: `from math import isqrt

for n in range(2, 30):
    prime = True
    SEARCH
    REPORT`,
  search: `for d in range(2, isqrt(n) + 1):
    if n % d == 0:
        prime = False`,
  report: `if prime:
    print(n)`,
  run: "python3 Tangled/main.py",
};

const c: Program = {
  language: "C",
  file: "main.c",
  main: `#include <stdbool.h>
#include <stdio.h>

int main(void) {
  for (int n = 2; n < 30; n++) {
    bool prime = true;
    SEARCH
    REPORT
  }
  return 0;
}`,
  search: curlySearch("int", "=="),
  report: 'if (prime) printf("%d\\n", n);',
  run: "cc Tangled/main.c -o Tangled/main && Tangled/main",
};

const rust: Program = {
  language: "Rust",
  file: "main.rs",
  main: `fn main() {
    for n in 2..30 {
        let mut prime = true;
        SEARCH
        REPORT
    }
}`,
  search: `for d in (2..).take_while(|d| d * d <= n) {
    if n % d == 0 {
        prime = false;
    }
}`,
  report: `if prime {
    println!("{}", n);
}`,
  run: "rustc Tangled/main.rs -o Tangled/main && Tangled/main",
};

const go: Program = {
  language: "Go",
  file: "main.go",
  main: `package main

import "fmt"

func main() {
\tfor n := 2; n < 30; n++ {
\t\tprime := true
\t\tSEARCH
\t\tREPORT
\t}
}`,
  search: `for d := 2; d*d <= n; d++ {
\tif n%d == 0 {
\t\tprime = false
\t}
}`,
  report: `if prime {
\tfmt.Println(n)
}`,
  run: "go run Tangled/main.go",
};

/** By language id. */
export const programs: ReadonlyMap<string, Program> = new Map(
  Object.entries({ javascript, typescript, python, c, rust, go }),
);
