// Finds Python 3, which is not called `python3` everywhere.
import { isAbsolute, join } from "node:path";
import { statOf } from "../files/disk.ts";

/** On Windows, `python3` is often a stub that only offers the Microsoft Store. The installer's own launcher is `py`. */
const onWindows = [["py", "-3"], ["python"], ["python3"]];
const elsewhere = [["python3"], ["python"]];

export function findPython(platform = process.platform, path = process.env.PATH ?? ""): string[] | undefined {
  const isWindows = platform === "win32";
  const folders = path.split(isWindows ? ";" : ":").filter(isAbsolute);
  const isInstalled = (name: string): boolean =>
    folders.some((folder) => statOf(join(folder, isWindows ? `${name}.exe` : name))?.isFile());
  return (isWindows ? onWindows : elsewhere).find(([name = ""]) => isInstalled(name));
}
