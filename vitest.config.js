import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { skippedReporter } from "./test/support/skipped-reporter.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // Keeps the tests out of the user's own cache. The next bundling clears it.
    env: { XDG_CACHE_HOME: fileURLToPath(new URL("dist/test-cache", import.meta.url)) },
    reporters: ["default", skippedReporter],
    maxWorkers: "100%",
    // Tests start compilers, git and browsers; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
