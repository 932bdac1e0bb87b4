// Metadata that turns something on or off.

export const switchKeys = ["source maps", "line directives"] as const;

/** Gives nothing if the key is absent, or its value is neither yes nor no. */
export function switchIn(metadata: ReadonlyMap<string, string>, key: (typeof switchKeys)[number]): boolean | undefined {
  const value = metadata.get(key) ?? "";
  return /^(?:yes|on|true)$/i.test(value) ? true : /^(?:no|off|false)$/i.test(value) ? false : undefined;
}
