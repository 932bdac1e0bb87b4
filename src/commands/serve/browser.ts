// Opens an address in the user's browser.
import { spawn } from "node:child_process";

const openers = new Map([
  ["darwin", "open"],
  ["win32", "explorer"],
]);

export function openBrowser(url: string, onFailure: (program: string) => void): void {
  const program = process.env.BROWSER || (openers.get(process.platform) ?? "xdg-open");
  // Detached, so that Ctrl-C doesn't take the browser with it.
  spawn(program, [url], { detached: true, stdio: "ignore" })
    .on("error", () => onFailure(program))
    .unref();
}
