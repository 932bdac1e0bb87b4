// Somewhere to keep results between builds.

/** Anything may go missing from it at any time. Values must survive `structuredClone`. */
export interface Store {
  get<Value>(key: string): Value | undefined;
  set<Value>(key: string, value: Value): void;
}
