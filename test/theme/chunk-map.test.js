// The picture of which chunk uses which.
import { expect, test } from "vitest";
import { drawChunkMap } from "../../src/site/chunk-map.ts";

const node = (name, ...uses) => ({ number: "§1", name, href: `#${name}`, uses });

/** Each row as its indentation and target, with `*` for a chunk that is drawn in full elsewhere. */
function rowsOf(nodes) {
  const rows = [...drawChunkMap(nodes).matchAll(/<a( class="echo")? href="#([^"]*)"><rect x="(\d+)"/g)];
  const columns = [...new Set(rows.map((row) => Number(row[3])))].sort((one, other) => one - other);
  return rows.map(([, echo, name, x]) => " ".repeat(columns.indexOf(Number(x))) + name + (echo ? "*" : ""));
}

test("draws each chunk under its user, and a shared one in full only once", () => {
  const nodes = [node("leaf"), node("top", 2, 3), node("left", 4), node("right", 4, 4), node("shared", 0)];
  expect(rowsOf(nodes)).toEqual(["top", " left", "  shared", "   leaf", " right", "  shared*"]);
});

test("draws nothing when no chunk has a name or a use", () => {
  expect(drawChunkMap([node("")])).toBe("");
});

test("breaks a chain of 5,000 into shallow trees, and loses none of it", () => {
  const chain = Array.from({ length: 5000 }, (_, index) => (index < 4999 ? node(`c${index}`, index + 1) : node("end")));
  const rows = rowsOf(chain);
  expect(rows.filter((row) => !row.endsWith("*")).map((row) => row.trim())).toEqual(chain.map(({ name }) => name));
  expect(rows.every((row) => row.search(/\S/) <= 6)).toBe(true);
});

test("has at most a row for each use when the number of paths doubles at every level", () => {
  const ladder = Array.from({ length: 120 }, (_, index) => {
    const next = index - (index % 2) + 2;
    return next < 120 ? node(`n${index}`, next, next + 1) : node(`n${index}`);
  });
  expect(rowsOf(ladder).length).toBeLessThan(120 * 3);
});

test("keeps names as text, and shortens a long one between characters", () => {
  const svg = drawChunkMap([{ number: "<b> §1", name: `</text>${"😀".repeat(200)}`, href: '"x', uses: [] }]);
  expect(svg).toContain('href="&quot;x"');
  expect(svg).toContain("&lt;b&gt; §1");
  expect(svg).toMatch(/&lt;\/text&gt;(😀)+…</);
});
