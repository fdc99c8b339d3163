import { checked, POSITIVE } from "../input";
import type { Series } from "./series";

/** RiskMetrics' decay for daily data. */
export const DEFAULT_DECAY = 0.94;

export function logChanges({ name, values }: Series): number[] {
  values.forEach((value, index) => checked(`Level ${index + 1} of ${name}`, value, POSITIVE));
  return values.slice(1).map((value, index) => Math.log(value / values[index]));
}

/** The vol a period, from v = lambda * v + (1 - lambda) * r^2, started at the first squared return. */
export function ewmaVolatility(returns: readonly number[], decay = DEFAULT_DECAY): number[] {
  checked("lambda", decay, { above: 0, below: 1, decimal: true });
  let variance = returns[0] ** 2;
  return returns.map((change) => Math.sqrt((variance = decay * variance + (1 - decay) * change * change)));
}
