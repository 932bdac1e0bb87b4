// Finds the programs that only some tests need.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .filter((path) => existsSync(path));

/** The first Python that has the modules, as itself: a version manager's shim takes longer to start than Python does. */
function pythonWith(...modules) {
  const script = "import sys, importlib.util as u; all(map(u.find_spec, sys.argv[1:])) and print(sys.executable)";
  for (const python of onPath("python3")) {
    const path = spawnSync(python, ["-c", script, ...modules], { encoding: "utf8" }).stdout?.trim();
    if (path) return path;
  }
}

/** The headless shell opens a page in a fraction of the time that the whole browser takes. */
const browsers = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

const finders = {
  chromium: () => process.env.CHROMIUM || browsers.flatMap((name) => onPath(name))[0],
  python3: () => pythonWith(),
  matplotlib: () => pythonWith("matplotlib"),
};

const found = new Map();

/** Its path, or nothing. For `matplotlib`, that of a Python which has it. */
export function findProgram(name) {
  if (!found.has(name)) found.set(name, name in finders ? finders[name]() : onPath(name)[0]);
  return found.get(name);
}
