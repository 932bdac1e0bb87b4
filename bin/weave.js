#!/usr/bin/env node
// Importing CommonJS, or one of Node's own modules, takes longer than requiring it.
process.getBuiltinModule("node:module").createRequire(import.meta.url)("../dist/start.cjs");
