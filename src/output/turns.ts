// Tells whether a plan was made while no other build was writing.
import { join } from "node:path";
import { statOf } from "../files/disk.ts";
import { attempt } from "../model/attempt.ts";
import type { Delivery } from "./delivery.ts";
import { contentStamp } from "./folder.ts";
import { manifestName } from "./manifest.ts";
import { isLocked } from "./staging.ts";

/**
 * Start one before planning. Every build replaces the manifest before it gives up its lock. So a plan is as good as
 * one made under the lock if the manifests are still the same once the lock is ours, or nobody's. A build that has
 * nothing to write then takes no lock, and leaves its folders untouched.
 */
export class Turn {
  readonly #folders: readonly string[];
  readonly #stamps: string;

  constructor(deliveries: readonly Delivery[]) {
    this.#folders = [...new Set(deliveries.map(({ folder }) => folder))];
    this.#stamps = this.#stampsNow();
  }

  /** Whether another build has written since this turn began. Ask it while holding the lock. */
  readonly isOvertaken = (): boolean => this.#stampsNow() !== this.#stamps;

  /** Whether another build has written, or is writing now. Ask it when not holding the lock. */
  isDisturbed(): boolean {
    // The plan reports a folder that cannot be read.
    return this.#folders.some((folder) => attempt(() => isLocked(folder))) || this.isOvertaken();
  }

  #stampsNow(): string {
    return this.#folders.map((folder) => contentStamp(statOf(join(folder, manifestName)))).join();
  }
}
