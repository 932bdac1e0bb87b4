// The rules for each family of languages whose names come from a parser.

import type { Family } from "../language.ts";
import { cpp } from "./cpp.ts";
import { csharp } from "./csharp.ts";
import { go } from "./go.ts";
import { java } from "./java.ts";
import { javaScript } from "./javascript.ts";
import { php } from "./php.ts";
import { python } from "./python.ts";
import { ruby } from "./ruby.ts";
import type { NameRules } from "./rules.ts";
import { rust } from "./rust.ts";

export const nameRules: Readonly<Record<Family, NameRules>> = {
  c: cpp,
  csharp,
  go,
  java,
  javascript: javaScript,
  php,
  python,
  ruby,
  rust,
};
