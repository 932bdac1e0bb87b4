// Names that Windows will not give to a file. A web travels, so they matter on every system.

/** A device keeps its name whatever extension follows. */
const device = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i;
const forbidden = /[<>:"|?*\\\p{Cc}]|[. ]$/gu;

/** Why Windows cannot have this path, whose parts are divided by slashes. */
export function faultOnWindows(path: string): string | undefined {
  for (const part of path.split(/[/\\]/).filter((each) => !/^\.\.?$/.test(each))) {
    const [name] = device.exec(part) ?? [];
    if (name) return `"${name}" is the name of a device`;
    const [sign] = part.match(forbidden) ?? [];
    if (sign) return /[. ]/.test(sign) ? "a name cannot end in a dot or a space" : `a name cannot hold "${sign}"`;
  }
  return undefined;
}

/** One part of a path, changed only if Windows would refuse it. */
export function portableName(name: string): string {
  return name.replace(forbidden, (sign) => `_${sign.charCodeAt(0).toString(16)}`).replace(device, "$&2");
}
