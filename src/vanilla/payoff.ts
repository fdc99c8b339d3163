export const OPTION_TYPES = ["call", "put"] as const;
export type OptionType = (typeof OPTION_TYPES)[number];

export function intrinsicValue(strike: number, forward: number, type: OptionType): number {
  return Math.max(type === "call" ? forward - strike : strike - forward, 0);
}

/** The option at this strike that is all time value. */
export function outOfTheMoney(strike: number, forward: number): OptionType {
  return strike < forward ? "put" : "call";
}
