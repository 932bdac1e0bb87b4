// Numbers the `@e` constants: each family, such as `*_COLOUR`, counts up from its `from`.
import type { Place } from "../../link/linked.ts";
import type { Constant } from "../../model/chunk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";

export interface PlacedConstant {
  readonly place: Place;
  readonly constant: Constant;
  /** Holds whatever tags its paragraph has. */
  readonly unconditional?: boolean;
}

interface Family {
  readonly first: bigint;
  count: bigint;
  last: PlacedConstant;
}

/**
 * Gives every enumerated constant its value, and adds each family's `NO_DEFINED_X_VALUES`.
 * In a web that is only part of a program, a family that starts elsewhere counts from 0.
 */
export function enumerate(
  constants: readonly PlacedConstant[],
  isPartial: boolean,
  diagnostics: Diagnostic[],
): PlacedConstant[] {
  const families = new Map<string, Family>();
  const numbered = constants.map((placed) => {
    const { kind, name, value, position } = placed.constant;
    if (kind !== "enumerate") return placed;
    const suffix = name.slice(name.lastIndexOf("_") + 1);
    const from = value[0]?.text.trim() || undefined;
    const known = families.get(suffix);
    const fault = faultIn(name, suffix, from, known !== undefined, isPartial);
    if (fault) diagnostics.push(error(fault[0], position, fault[1]));
    const family = known ?? { first: integer(from) ?? 0n, count: 0n, last: placed };
    families.set(suffix, family);
    family.last = placed;
    return defined(placed, name, family.first + family.count++);
  });
  const totals = [...families].map(([suffix, { last, count }]) => ({
    ...defined(last, `NO_DEFINED_${suffix}_VALUES`, count),
    unconditional: true,
  }));
  return [...numbered, ...totals];
}

function faultIn(
  name: string,
  suffix: string,
  from: string | undefined,
  hasStarted: boolean,
  isPartial: boolean,
): [message: string, hint: string] | undefined {
  if (!name.includes("_")) return [`${name} belongs to no family`, `end it with the family's name, as in ${name}_KIND`];
  if (from === undefined) {
    if (hasStarted || isPartial) return undefined;
    return [`the family _${suffix} has no first value`, `start it here: @e ${name} from 0`];
  }
  if (hasStarted) return [`the family _${suffix} has already started`, `leave out "from ${from}"`];
  if (integer(from) !== undefined) return undefined;
  return [`the family _${suffix} cannot count from ${from}`, "give a whole number"];
}

function integer(text = ""): bigint | undefined {
  return /^(?:-?\d+|0x[\da-f]+)$/i.test(text) ? BigInt(text) : undefined;
}

function defined({ place, constant: { position } }: PlacedConstant, name: string, value: bigint): PlacedConstant {
  return { place, constant: { kind: "define", name, position, value: [{ line: position.line, text: `${value}` }] } };
}
