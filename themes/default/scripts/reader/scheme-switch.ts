// The switch between light and dark.
import { chooseScheme, restoreScheme } from "../common/scheme.ts";
import { on, onEachVersion } from "./dom.ts";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function enableSchemeSwitch(): void {
  const refresh = (): void => {
    restoreScheme();
    showState();
  };
  onEachVersion(refresh);
  addEventListener("storage", refresh);
  addEventListener("pageshow", refresh);
  systemIsDark.addEventListener("change", showState);
  on("click", ".switch-scheme", () => {
    const wantsDark = !isDark();
    // Switching back to what the system has means following the system again.
    if (wantsDark === systemIsDark.matches) chooseScheme("");
    else chooseScheme(wantsDark ? "dark" : "light");
    showState();
  });
}

function isDark(): boolean {
  const { scheme } = document.documentElement.dataset;
  return scheme ? scheme === "dark" : systemIsDark.matches;
}

function showState(): void {
  document.querySelector(".switch-scheme")?.setAttribute("aria-pressed", String(isDark()));
}
