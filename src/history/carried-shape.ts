// One day's shape, carried to another day: the law of y = centre + stretch * (x - x0), where x is the old log-return.
//
// Any model can be carried, because only its cdf is used. A put is the integral of the cdf over the price, a call
// that of the survival function, and both are summed on a fixed grid by Hermite's rule, which is of the fourth order.
import { validRange } from "../analysis";
import type { Distribution } from "../models";

const STEPS_A_PANEL = 6;

/** The integral over the first `share` of a step, of the cubic with these values and slopes at the step's ends. */
function hermiteIntegral(width: number, share: number, ends: readonly [number, number, number, number]): number {
  const [left, leftSlope, right, rightSlope] = [ends[0], width * ends[1], ends[2], width * ends[3]];
  const square = 3 * (right - left) - 2 * leftSlope - rightSlope;
  const cube = 2 * (left - right) + leftSlope + rightSlope;
  return width * share * (left + share * (leftSlope / 2 + share * (square / 3 + (share * cube) / 4)));
}

/** A function that gives the undiscounted out-of-the-money values, over the forward, at rising log-moneynesses. */
export function carriedShape(distribution: Distribution, origin: number) {
  const { breaks } = validRange(distribution, Math.exp);
  const grid = breaks.flatMap((low, panel) =>
    panel + 1 === breaks.length
      ? [low]
      : Array.from({ length: STEPS_A_PANEL }, (_, step) => low + ((breaks[panel + 1] - low) * step) / STEPS_A_PANEL),
  );
  const densities = grid.map((x) => distribution.logDensity(x));
  const tails = {
    put: grid.map((x) => distribution.exercise(distribution.strikeAt(x), "put")),
    call: grid.map((x) => distribution.exercise(distribution.strikeAt(x), "call")),
  };

  return (centre: number, stretch: number, logMoneynesses: readonly number[]): number[] => {
    const points = grid.map((x) => centre + stretch * (x - origin));
    const growth = points.map(Math.exp);
    // Walks in from one end of the grid. Mirroring the axis for calls lets both types share the walk.
    const walk = (type: "put" | "call", targets: readonly number[]) => {
      const [sign, tail] = [type === "put" ? 1 : -1, tails[type]];
      const slope = (node: number) => growth[node] * (densities[node] / stretch + sign * tail[node]);
      let [node, sum] = [type === "put" ? 0 : grid.length - 1, 0];
      return targets.map((target) => {
        for (; points[node + sign] !== undefined; node += sign) {
          const next = node + sign;
          const width = sign * (points[next] - points[node]);
          const share = Math.max((sign * (target - points[node])) / width, 0);
          const ends = [growth[node] * tail[node], slope(node), growth[next] * tail[next], slope(next)] as const;
          if (share < 1) return sum + hermiteIntegral(width, share, ends);
          sum += hermiteIntegral(width, 1, ends);
        }
        return sum + sign * (Math.exp(target) - growth[node]);
      });
    };
    const [puts, calls] = [logMoneynesses.filter((k) => k < 0), logMoneynesses.filter((k) => k >= 0)];
    return [...walk("put", puts), ...walk("call", calls.reverse()).reverse()];
  };
}
