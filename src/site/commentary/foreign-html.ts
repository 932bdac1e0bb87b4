// Tells the tags that only another tool could show, which are left out, from text such as `Vec<T>` or `<your name>`.

/** HTML that is not kept. */
const otherElements: ReadonlySet<string> = new Set(
  `article aside big button canvas col colgroup component dialog embed fieldset font footer form header iframe input label
  legend link main meta nav noscript object option progress script section select slot style svg template textarea`.split(
    /\s+/,
  ),
);

/** Vue's and React's components, and custom elements. */
const component = /^(?:[A-Z]\w*[a-z][\w.]*|[a-z][a-z\d]*(?:-[a-z\d]+)+)$/;

/** Its groups are the slash of an end tag, the name, and the attributes, which may be Vue's. */
export const anyTag = /<(\/?)([A-Za-z][\w.-]{0,60})((?:\s(?:"[^"]{0,2000}"|'[^']{0,2000}'|[^<>"']){0,2000})?\/?)>/y;

/** What these hold is not prose either. */
const opaque = /^(?:script|style|svg)$/i;

export interface ForeignTag {
  readonly name: string;
  /** After the tag, or after the whole element if what it holds is left out too. */
  readonly end: number;
}

/** Gives a function that reads the tag at an offset in some text, if it is one to leave out. */
export function foreignTagsIn(source: string): (offset: number) => ForeignTag | undefined {
  /** Where each name's last end tag starts. */
  const closed = new Map(
    Array.from(source.matchAll(/<\/([\w.-]+)\s*>/g), ({ 1: name = "", index }) => [name.toLowerCase(), index]),
  );
  return (offset) => {
    anyTag.lastIndex = offset;
    const [whole, slash, name = "", attributes = ""] = anyTag.exec(source) ?? [];
    if (!whole || !(otherElements.has(name.toLowerCase()) || component.test(name))) return undefined;
    const end = offset + whole.length;
    const isEmpty = attributes.endsWith("/");
    const isClosed = (closed.get(name.toLowerCase()) ?? -1) >= end;
    if (!slash && !isEmpty && isClosed && opaque.test(name)) {
      const closer = new RegExp(`</${name}\\s*>`, "gi");
      closer.lastIndex = end;
      return { name, end: closer.test(source) ? closer.lastIndex : end };
    }
    // In `List<String>` and "the <button> element", nothing shows that a tag is meant.
    return slash || isEmpty || isClosed || /=["'{]/.test(attributes) ? { name, end } : undefined;
  };
}
