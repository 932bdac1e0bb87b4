The Command Line.

A small grep, to give the engine something to do.

@h Using it.
Given a pattern, Lockstep prints the lines of its input that match. With `-o` it prints only the matching part.

``` ConsoleText
$ echo "Tea is at 16:30 sharp" | node Lockstep.js -o '\d+:\d+'
16:30
```

This section is written in the classic notation, where `@` opens a paragraph, and the others are in Markdown. Once they
are woven you can't tell, and a web may mix the two freely.

Node treats a `.js` file as a module or as a script according to the folder it finds itself in, and `import` works only
in the one and `require` only in the other. `getBuiltinModule` is at home in both.

@<The command@> (webwide) =
const { readFileSync } = process.getBuiltinModule("node:fs");

function main(words) {
  @<Make sense of the arguments@>
  @<Print the lines that match@>
}

@<Run it, and turn the outcome into an exit status@>

@ With no file named we read standard input, which is file descriptor 0.

@<Make sense of the arguments@> =
const onlyMatch = words[0] === "-o";
const [pattern, ...files] = words.slice(onlyMatch ? 1 : 0);
if (pattern === undefined) {
  throw new Error("usage: Lockstep.js [-o] PATTERN [FILE...]");
}
if (files.length === 0) files.push(0);

@ The pattern is compiled once, by //matcher//, however many lines there are.

@<Print the lines that match@> (webwide) =
const find = matcher(pattern);
let found = false;
for (const file of files) {
  @<Read the file as lines@>
  for (const line of lines) {
    const match = find(line);
    if (!match) continue;
    console.log(onlyMatch ? match.groups[0] : line);
    found = true;
  }
}
return found;

@ A line break ends a line; it doesn't begin another. Forget that, and `^$` finds a phantom at the foot of every file.

@<Read the file as lines@> (webwide) =
const lines = readFileSync(file, "utf8").split("\n");
if (lines.at(-1) === "") lines.pop();

@h Leaving.
Shell scripts expect three answers from a `grep`: 0 if something was found, 1 if nothing was, and 2 if the question was
a bad one.

@<Run it, and turn the outcome into an exit status@> =
try {
  process.exitCode = main(process.argv.slice(2)) ? 0 : 1;
} catch (problem) {
  console.error(problem.message);
  process.exitCode = 2;
}
