// The functional languages and Lisps.
import type { Language } from "../language.ts";
import { constantForm, doubleQuote, hashComments } from "./common.ts";

const likeLisp = { comments: { line: ";" }, quotes: [doubleQuote] } satisfies Partial<Language>;
const likeScheme = { ...likeLisp, constant: constantForm("(define NAME VALUE)") };
const likeHaskell = {
  comments: { line: "--", block: ["{-", "-}"] },
  quotes: [doubleQuote],
} satisfies Partial<Language>;

export const functionalLanguages: readonly Language[] = [
  {
    id: "haskell",
    extensions: ["hs"],
    ...likeHaskell,
    lineDirective: {
      quote: (path) => `"${path.replace(/\p{Cc}/gu, "_").replace(/["\\]/g, "\\$&")}"`,
      write: (line, path) => `{-# LINE ${line} ${path} #-}`,
    },
  },
  { id: "purescript", extensions: ["purs"], aliases: ["pure"], ...likeHaskell },
  { id: "ocaml", extensions: ["ml", "mli"], comments: { block: ["(*", "*)"] }, quotes: [doubleQuote] },
  { id: "fsharp", extensions: ["fs"], aliases: ["f#"], comments: { line: "//" }, quotes: [doubleQuote] },
  { id: "elixir", extensions: ["ex", "exs"], comments: hashComments, quotes: [{ mark: '"', special: "#" }] },
  { id: "erlang", extensions: ["erl"], comments: { line: "%" }, quotes: [doubleQuote] },
  { id: "common-lisp", extensions: ["lisp", "lsp", "cl"], ...likeLisp },
  { id: "emacs-lisp", extensions: ["el"], aliases: ["elisp"], ...likeLisp },
  { id: "scheme", extensions: ["scm"], aliases: ["r5rs", "r6rs", "r7rs"], ...likeScheme },
  { id: "racket", extensions: ["rkt"], ...likeScheme },
  { id: "clojure", extensions: ["clj"], ...likeLisp },
];
