import { expect, it, vi } from "vitest";
import { highlight } from "../../src/site/highlight/index.ts";
import { startThreads } from "../../src/site/highlight/threads.ts";

const code = (index, lines) => ({
  text: `def f${index}(x):  # ${"a long remark ".repeat(20)}\n    return "s" + ${index}\n`.repeat(lines),
  language: "python",
});

it("other threads give the colours that this one does", async () => {
  const codes = Array.from({ length: 30 }, (_, index) => code(index, 50));
  const threads = startThreads(codes, 2);
  const done = new Map();
  const hasAll = () => {
    for (const [each, runs] of threads.collect()) done.set(each, runs);
    return done.size === codes.length;
  };
  await vi.waitUntil(hasAll, { timeout: 100_000 });
  threads.stop();
  for (const [{ text, language }, runs] of done) expect(runs).toEqual(await highlight(text, language));
});
