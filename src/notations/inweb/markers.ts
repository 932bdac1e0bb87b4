// What a line that begins with `@` or `=` means in the classic notation.
import type { Constant } from "../../model/chunk.ts";
import { type Insertion, parseInsertion } from "./insertions.ts";

export type Marker =
  | Insertion
  | { readonly kind: "paragraph"; readonly headed: boolean; readonly rest: string }
  | { readonly kind: "constant"; readonly constant: Constant["kind"]; readonly rest: string }
  | { readonly kind: "purpose"; readonly rest: string }
  | { readonly kind: "tag"; readonly tag: string }
  | { readonly kind: "equals" | "code paragraph" | "classes" | "divider" | "interface" | "ignored" | "unknown" };

const constants = new Map<string, Constant["kind"]>([
  ["d", "define"],
  ["define", "define"],
  ["default", "default"],
  ["e", "enumerate"],
  ["enum", "enumerate"],
  ["enumerate", "enumerate"],
]);

export function parseMarker(text: string, language: string | undefined, versionOne: boolean): Marker | undefined {
  if (text.startsWith("=")) return equalsMarker(text.slice(1).trim(), language);
  if (versionOne && text.startsWith("[[")) return versionOneCommand(text.trim());
  if (!text.startsWith("@")) return undefined;
  const word = /^@(\S*)/.exec(text)?.[1] ?? "";
  const rest = text.slice(word.length + 1).trim();
  if (word + rest === "=") return { kind: "code paragraph" };
  if (word === "" || word === "h" || word === "heading") return { kind: "paragraph", headed: word !== "", rest };
  if (word === "m" && rest === "") return { kind: "classes" };
  const constant = constants.get(word);
  if (constant && rest !== "") return { kind: "constant", constant, rest };
  return versionOne ? versionOneMarker(word, rest) : undefined;
}

function equalsMarker(rest: string, language: string | undefined): Marker | undefined {
  if (rest === "") return { kind: "equals" };
  if (!rest.startsWith("(") || !rest.endsWith(")")) return undefined;
  return parseInsertion(rest.slice(1, -1).trim(), language) ?? { kind: "unknown" };
}

function versionOneMarker(word: string, rest: string): Marker | undefined {
  if (word === "p" || word === "pp") return { kind: "paragraph", headed: true, rest };
  if (word === "Purpose:") return { kind: "purpose", rest };
  if (word === "Interface:") return { kind: "interface" };
  if (word === "Definitions:" || word.startsWith("----")) return { kind: "divider" };
  if (word === "c") return { kind: "code" };
  if (word === "e") return { kind: "code", phase: "early" };
  return word === "x" ? { kind: "extract", info: "None" } : undefined;
}

function versionOneCommand(text: string): Marker | undefined {
  const [, command, operand = ""] = /^\[\[(Figure|Tag|Page Break|Grammar Index)(?::(.*))?\]\]$/.exec(text) ?? [];
  if (command === "Tag") return { kind: "tag", tag: operand.trim() };
  if (command !== "Figure") return command ? { kind: "ignored" } : undefined;
  const [, width, file] = /^(\d+cm): *(.*)/.exec(operand.trim()) ?? [];
  return parseInsertion(width ? `figure ${file} at width ${width}` : `figure ${operand.trim()}`);
}
