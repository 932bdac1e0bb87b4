// The reader's choice of light or dark, which outlasts the page. Without one, the system decides.

const key = "weave-scheme";

export function restoreScheme(): void {
  try {
    document.documentElement.dataset.scheme = localStorage.getItem(key) ?? "";
  } catch {
    // Storage is forbidden, so there was no earlier choice.
  }
}

export function chooseScheme(scheme: "light" | "dark" | ""): void {
  document.documentElement.dataset.scheme = scheme;
  try {
    localStorage.setItem(key, scheme);
  } catch {
    // Storage is forbidden, so the choice lasts as long as the page.
  }
}
