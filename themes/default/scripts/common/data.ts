// Loads data from scripts, since `fetch` doesn't work from `file://`.

declare global {
  /** Every data script is one call to this. */
  var weaveData: (value: unknown) => void;
}

export function loadData<Value>(address: string | URL): Promise<Value> {
  globalThis.weaveData = (detail) => document.currentScript?.dispatchEvent(new CustomEvent("data", { detail }));
  const script = document.createElement("script");
  return new Promise<Value>((resolve, reject) => {
    script.addEventListener("data", (event) => resolve((event as CustomEvent<Value>).detail));
    // Once the data has come, rejecting does nothing.
    script.onload = script.onerror = () => reject(new Error(`No data came from ${address}`));
    script.src = String(address);
    document.head.append(script);
  }).finally(() => script.remove());
}
