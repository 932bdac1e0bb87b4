// Looks into parsed configuration and front matter. These are written for other tools, so an odd value is passed over.
import { isRecord } from "../../model/collections.ts";

export function valueAt(data: unknown, ...keys: readonly string[]): unknown {
  return keys.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), data);
}

export function textAt(data: unknown, ...keys: readonly string[]): string | undefined {
  const value = valueAt(data, ...keys);
  return typeof value === "string" || typeof value === "number" ? String(value).trim() || undefined : undefined;
}

export function numberAt(data: unknown, ...keys: readonly string[]): number | undefined {
  const number = Number(textAt(data, ...keys));
  return Number.isFinite(number) ? number : undefined;
}

/** A lone value is a list of one. */
export function listAt(data: unknown, ...keys: readonly string[]): unknown[] {
  const value = valueAt(data, ...keys) ?? [];
  return Array.isArray(value) ? value : [value];
}

export function textsAt(data: unknown, ...keys: readonly string[]): string[] {
  return listAt(data, ...keys).flatMap((value) => textAt(value) ?? []);
}

export function tableAt(data: unknown, ...keys: readonly string[]): Readonly<Record<string, unknown>> {
  const value = valueAt(data, ...keys);
  return isRecord(value) ? value : {};
}

/** VitePress takes an address, or a table with one for each colour scheme. */
export function imageAt(data: unknown, ...keys: readonly string[]): string | undefined {
  return textAt(data, ...keys) ?? textAt(data, ...keys, "src") ?? textAt(data, ...keys, "light");
}
