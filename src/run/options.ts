// What the command line says about running. Nothing in a web can set any of it.

export interface RunOptions {
  /** Without it nothing is started, and one warning says what was not run. */
  readonly allowRun?: boolean;
  /** Seconds that one chunk may take. */
  readonly runTimeout?: number;
  /** Bytes that one chunk may print. */
  readonly runOutputLimit?: number;
  /** By language id: a program and its first arguments. */
  readonly interpreter?: ReadonlyMap<string, readonly string[]>;
  /** A folder of custom processors, searched before the document's own. */
  readonly plugins?: string;
}

export const defaultLimits = { runTimeout: 60, runOutputLimit: 16_000_000 } as const;
