// The code that starts processes is loaded only when there is something to run.
import { expect, test, vi } from "vitest";
import { chunk, page, ran } from "./support.js";

const loading = vi.hoisted(() => vi.fn());
vi.mock("../../src/run/process.ts", (original) => {
  loading();
  return original();
});

test("neither the flag alone nor a chunk alone loads it", async () => {
  const running = { "demo.md": page(chunk("One (run)", "echo 1")) };
  await ran({ "demo.md": page() });
  await ran(running, { allowRun: false });
  expect(loading).not.toHaveBeenCalled();
  await ran(running);
  expect(loading).toHaveBeenCalled();
});
