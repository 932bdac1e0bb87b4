// Points the 404 page's link at the top of the site, when the build wasn't told where that is.
import { restoreScheme } from "./common/scheme.ts";

/** The top is the nearest folder above this address that holds `landmark`, a file that every site has. */
async function findHome(landmark: string): Promise<string | undefined> {
  if (location.protocol === "file:") return "index.html";
  const folders = location.pathname.split("/").slice(0, -1);
  for (; folders.length > 1; folders.pop()) {
    const folder = location.origin + folders.join("/");
    const response = await fetch(folder + landmark, { method: "HEAD" }).catch(() => undefined);
    if (response?.ok) return `${folder}/`;
  }
  return undefined;
}

restoreScheme();
const link = document.querySelector("a");
if (link?.dataset.landmark) {
  findHome(link.dataset.landmark).then((home) => {
    link.href = home ?? link.href;
  });
}
