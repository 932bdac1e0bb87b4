// Pages as bytes.
import { expect, it } from "vitest";
import { encoded } from "../../src/site/html.ts";

it("encodes text of any length as Buffer does, and keeps each result apart", () => {
  const texts = ["", "a§⟨😀\ud800", "⟨".repeat(699_050), "⟨".repeat(699_051), "b"];
  expect(texts.map(encoded).map((bytes, at) => Buffer.from(texts[at]).equals(bytes))).not.toContain(false);
});
