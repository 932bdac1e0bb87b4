import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { skippedReporter } from "./test/support/skipped-reporter.js";

/** Files that mock a module. The rest share their modules, and so load the source and each grammar once. */
const isolated = ["test/**/*.isolated.test.js"];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: ["test/**/*.test.js"], exclude: isolated, isolate: false } },
      { extends: true, test: { name: "isolated", include: isolated } },
    ],
    restoreMocks: true,
    unstubEnvs: true,
    setupFiles: ["test/support/setup.js"],
    // Keeps the tests out of the user's own cache. The next bundling clears it.
    env: { XDG_CACHE_HOME: fileURLToPath(new URL("dist/test-cache", import.meta.url)) },
    reporters: ["default", skippedReporter],
    maxWorkers: "100%",
    // Tests start compilers, git and browsers; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
