// What running chunks produced, for the pages and the tangler to show.
import type { Chunk } from "./chunk.ts";

export type RunOutput =
  | { readonly kind: "text"; readonly text: string }
  /** An interactive session, shown instead of the code. */
  | { readonly kind: "session"; readonly text: string }
  | { readonly kind: "markup"; readonly markdown: string }
  | {
      readonly kind: "table";
      readonly caption?: string;
      readonly columnLabels?: readonly string[];
      readonly rowLabels?: readonly string[];
      readonly rows: readonly (readonly string[])[];
    }
  | {
      readonly kind: "figure";
      /** A file name with its extension, unique in the project. */
      readonly name: string;
      readonly bytes: Uint8Array;
      readonly caption?: string;
      /** A CSS length. */
      readonly width?: string;
    };

export interface RunResults {
  /** A chunk that asks to be shown and has no entry here was not run. */
  readonly outputs: ReadonlyMap<Chunk, readonly RunOutput[]>;
  /** What computed uses printed, by the key that the tangler asks for. */
  readonly values: ReadonlyMap<string, string>;
}

export const nothingRun: RunResults = { outputs: new Map(), values: new Map() };
