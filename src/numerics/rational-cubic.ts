// Delbourgo and Gregory's (1985) rational cubic: it matches values and slopes at two ends, and has a tension to spare.

export interface CubicEnd {
  readonly x: number;
  readonly y: number;
  readonly slope: number;
}

/**
 * The value at `x`, with the tension that gives the second derivative `curvature` at the end `bentEnd`, or more where
 * the curve would otherwise lose the monotone, convex or concave shape of its ends.
 */
export function rationalCubic(x: number, left: CubicEnd, right: CubicEnd, bentEnd: CubicEnd, curvature: number) {
  const width = right.x - left.x;
  const chord = (right.y - left.y) / width;
  const turn = right.slope - left.slope;
  const leftGap = chord - left.slope;
  const rightGap = right.slope - chord;
  const tension = Math.max(
    (0.5 * width * curvature + turn) / (bentEnd === left ? leftGap : rightGap),
    (left.slope + right.slope) / chord,
    leftGap * rightGap > 0 ? Math.max(turn / leftGap, turn / rightGap) : 0,
  );
  const u = (x - left.x) / width;
  const v = 1 - u;
  // Infinite tension is the chord.
  if (!Number.isFinite(tension)) return v * left.y + u * right.y;
  const numerator =
    u * u * (u * right.y + v * (tension * right.y - width * right.slope)) +
    v * v * (v * left.y + u * (tension * left.y + width * left.slope));
  return numerator / (1 + (tension - 3) * u * v);
}
