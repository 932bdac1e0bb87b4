// Runs in every served page: listens to the server, and keeps the page up to date.
import { livePath, type Status, type Version } from "../protocol.ts";
import { showProblems } from "./overlay.ts";
import { updatePage } from "./page.ts";

const retryMs = 500;

let shown = JSON.parse(document.currentScript?.dataset.version ?? "{}") as Version;
const firstAssets = shown.assets;
let wanted = shown;
let updates = Promise.resolve();
document.currentScript?.remove();
connect();

// A socket, unlike a held request, doesn't count against the browser's six connections to a host.
function connect(): void {
  const socket = new WebSocket(location.origin.replace(/^http/, "ws") + livePath);
  socket.addEventListener("close", () => setTimeout(connect, retryMs));
  socket.addEventListener("message", ({ data }) => {
    const { version, problems } = JSON.parse(data) as Status;
    showProblems(problems);
    wanted = version;
    // If the server goes away in the middle, its next greeting starts another try.
    updates = updates.then(catchUp).catch(() => undefined);
  });
}

async function catchUp(): Promise<void> {
  const version = wanted;
  if (version.scripts !== shown.scripts) return location.reload();
  if (version.pages === shown.pages) return;
  await updatePage(version.assets === firstAssets ? undefined : version.assets);
  shown = version;
}
