// Shows on a terminal that a long build is getting on.

const quietAtFirst = 1_000;
const betweenUpdates = 100;

export interface Progress {
  update(done: number, total: number): void;
  clear(): void;
}

export function startProgress(
  terminal: Pick<NodeJS.WriteStream, "isTTY" | "write">,
  now = () => performance.now(),
): Progress {
  let nextUpdate = quietAtFirst;
  let isShown = false;
  return {
    update(done, total) {
      if (!terminal.isTTY || now() < nextUpdate) return;
      nextUpdate = now() + betweenUpdates;
      isShown = true;
      terminal.write(`\r\x1b[KWeaving: ${done} of ${total} files`);
    },
    clear() {
      if (isShown) terminal.write("\r\x1b[K");
    },
  };
}
