// Runs in every served page: listens to the server, and keeps the page up to date.
import { livePath, type Preview, type SiteVersion, type Status } from "../protocol.ts";
import { showProblems } from "./overlay.ts";
import { fetchPage, updatePage } from "./page.ts";

const retryMs = 500;

let shown = JSON.parse(document.currentScript?.dataset.version ?? "{}") as SiteVersion;
const firstAssets = shown.assets;
let wanted = shown;
let updates = Promise.resolve();
document.currentScript?.remove();
connect();

// A socket, unlike a held request, doesn't count against the browser's six connections to a host.
function connect(): void {
  const query = new URLSearchParams({ page: location.pathname });
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}${livePath}?${query}`);
  socket.addEventListener("close", () => setTimeout(connect, retryMs));
  socket.addEventListener("message", ({ data }) => {
    const message = JSON.parse(data) as Status | Preview;
    if ("html" in message) return inTurn(() => showPreview(message));
    showProblems(message.problems);
    wanted = message.version;
    inTurn(catchUp);
  });
}

/** If the server goes away in the middle, its next greeting starts another try. */
function inTurn(update: () => Promise<void>): void {
  updates = updates.then(update).catch(() => undefined);
}

async function showPreview({ html }: Preview): Promise<void> {
  // It is no version's page, so the next catching up replaces it.
  shown = { ...shown, pages: -1 };
  await updatePage(html, assetsOf(shown));
}

async function catchUp(): Promise<void> {
  const version = wanted;
  if (version.scripts !== shown.scripts) return location.reload();
  if (version.pages === shown.pages) return;
  await updatePage(await fetchPage(), assetsOf(version));
  shown = version;
}

function assetsOf({ assets }: SiteVersion): number | undefined {
  return assets === firstAssets ? undefined : assets;
}
