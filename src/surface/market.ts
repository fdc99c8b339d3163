// The forward and the discount at any time.
import type { Distribution, Market } from "../models";

/** Beyond the expiries, the carry is measured over at least this ratio of times, since close expiries give noise. */
const CARRY_BASELINE = 2;

/** The two expiries whose carry holds at `t`. They are the same one if the surface has no other. */
function carryPair(expiries: readonly Distribution[], t: number): [Distribution, Distribution] {
  const [first, last] = [expiries[0], expiries[expiries.length - 1]];
  if (t <= first.t) return [first, expiries.find((each) => each.t >= CARRY_BASELINE * first.t) ?? last];
  if (t >= last.t) return [expiries.filter((each) => CARRY_BASELINE * each.t <= last.t).at(-1) ?? first, last];
  const after = expiries.findIndex((each) => each.t >= t);
  return [expiries[after - 1], expiries[after]];
}

/** The logarithms of both are linear in t between expiries. Beyond them, the nearest expiry's zero rate holds. */
export function marketAt(expiries: readonly Distribution[], t: number): Market {
  const [from, to] = carryPair(expiries, t);
  const share = from === to ? 0 : (t - from.t) / (to.t - from.t);
  const { shift } = from;
  const forward = (from.forward + shift) * ((to.forward + shift) / (from.forward + shift)) ** share - shift;
  if (t > from.t && t < to.t) return { forward, t, discount: from.discount * (to.discount / from.discount) ** share };
  const nearest = t <= from.t ? from : to;
  return { forward, t, discount: nearest.discount ** (t / nearest.t) };
}
