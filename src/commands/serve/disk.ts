// Sends a file of the site that is a copy of one on disk, such as a figure or a video.
import type { ReadStream } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname } from "node:path";
import sirv from "sirv";

/** sirv can't be asked for a name with one of these marks, and would have the browser unpack an archive. */
export function canStream(file: string): boolean {
  return !/[?#]|\.(gz|br)$/.test(basename(file));
}

/**
 * sirv is asked for exactly the file that the site names, never for what the browser sent, so it has no chance to
 * serve a dotfile or a neighbour, or follow a link. `dev` makes it look at the file afresh each time.
 */
export function streamFile(
  file: string,
  request: IncomingMessage,
  response: ServerResponse,
  missing: () => void,
): void {
  const range = soundRange(request.headers.range);
  const forFile = { url: `/${encodeURI(basename(file))}`, headers: { range } } as IncomingMessage;
  // sirv neither listens for a failed read, which would end the process, nor closes the file if the browser hangs up.
  response.on("pipe", (stream: ReadStream) => {
    stream.on("error", () => response.destroy());
    response.on("close", () => stream.destroy());
  });
  sirv(dirname(file), { dev: true, extensions: [] })(forFile, response, missing);
}

/** sirv misreads other forms, or throws, and takes an end of 0 for none. A server may always ignore a range. */
function soundRange(range: string | undefined): string | undefined {
  const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(range ?? "") ?? [];
  return first !== undefined && (last === "" || Math.max(Number(first), 1) <= Number(last)) ? range : undefined;
}
