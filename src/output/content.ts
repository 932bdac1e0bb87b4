// The bytes of files, on disk or still to be written.
import { hash } from "node:crypto";
import { closeSync, lstatSync, openSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../model/attempt.ts";
import type { Copy, OutputFile } from "../model/output.ts";

export function bytesOf(content: OutputFile["content"]): Buffer {
  if (typeof content === "string") return Buffer.from(content);
  if ("copyOf" in content) return readFileSync(content.copyOf);
  return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

/** Reuses one buffer for file after file: allocating for each costs more than reading and hashing it. */
export class Scratch {
  #buffer = Buffer.alloc(0);

  /** Valid until the next call. */
  bytesOf(content: OutputFile["content"]): Buffer {
    if (typeof content !== "string") return bytesOf(content);
    // No UTF-16 unit takes more than three bytes in UTF-8.
    const buffer = this.#roomFor(content.length * 3);
    return buffer.subarray(0, buffer.write(content));
  }

  /** Valid until the next call. */
  read(path: string, expectedSize: number): Buffer {
    const buffer = this.#roomFor(expectedSize + 1);
    const descriptor = openSync(path, "r");
    try {
      const size = readSync(descriptor, buffer, 0, expectedSize + 1, 0);
      return size === expectedSize ? buffer.subarray(0, size) : readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  }

  #roomFor(size: number): Buffer {
    if (size > this.#buffer.length) this.#buffer = Buffer.allocUnsafeSlow(Math.max(size, this.#buffer.length * 2));
    return this.#buffer;
  }
}

export function sha256Of(bytes: Uint8Array): string {
  return hash("sha256", bytes);
}

/** What these bytes may have been when we wrote them: git changes line ends, and editors add or drop the last. */
export function possibleDigests(bytes: Buffer): string[] {
  const text = bytes.toString("latin1");
  const plain = text.replaceAll("\r\n", "\n");
  const endings = [plain, `${plain}\n`, plain.replace(/\n$/, "")];
  const forms = new Set([text, ...endings, ...endings.map((form) => form.replaceAll("\n", "\r\n"))]);
  return [...forms].map((form) => sha256Of(Buffer.from(form, "latin1")));
}

/** The digest among `known` that these bytes have, or may have had. */
export function knownAs(bytes: Buffer, known: readonly string[]): string | undefined {
  const exact = sha256Of(bytes);
  return known.includes(exact) ? exact : possibleDigests(bytes).find((digest) => known.includes(digest));
}

/** Finds files that an earlier build left in `folder`, if they still have these digests. */
export function findIn(folder: string): (path: string, digest: string) => Copy | undefined {
  const scratch = new Scratch();
  return (path, digest) => {
    const copyOf = join(folder, path);
    return attempt(() => {
      const found = lstatSync(copyOf);
      return found.isFile() && sha256Of(scratch.read(copyOf, found.size)) === digest ? { copyOf, digest } : undefined;
    });
  };
}
