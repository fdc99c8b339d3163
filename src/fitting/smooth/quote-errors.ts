// The quotes as observations: how large an error each may have, and which ones a fit has missed.
import type { Components } from "../../models/smooth/grid";
import { median } from "../../numerics/median";
import type { FitProblem } from "../problem";
import type { Targets } from "../targets";
import { Observation } from "./observations";
import { tickOf } from "./tick";

const P = (globalThis as unknown as { P: Record<string, number> }).P ?? {};
/** The noise that a fit first assumes, as a share of the vol. */
const FIRST_NOISE = 0.03;
/** No quote is taken to be more exact than this share of its vol, or of the forward. */
const LEAST_NOISE = { ofVol: 1e-4, ofForward: 1e-13 };
/** In half-spreads. Mids are often less noisy than this, but the bumps in them are not forced by the quotes. */
const LEAST_SPREAD_NOISE = P.least ?? 0.4;
/** In half-spreads from the mid: where the walls stand, how far beyond they give way, and what counts as inside. */
const WALL = 0.85;
const GIVE = P.give ?? 0.2;
const INSIDE = 0.999;
/** Noise is read from the upper quartile of the errors' sizes, which for a normal is 1.15 deviations. */
const QUARTILE = { share: 0.75, deviations: 1.15 };
const NOISE_CHANGE = { least: 0.2, most: 3 };
/** A stale quote is off by this many half-spreads, or else this many deviations and this share of its vol. */
const STALE = { halfSpreads: 3, deviations: 6, ofVol: 0.01 };

export class QuoteErrors {
  readonly observations: readonly Observation[];
  readonly inSpreads: boolean;
  /** The deviation of a quote's error, in the targets' units. */
  noise = 0;
  private readonly targets: Targets;
  private readonly forward: number;
  /** What each price would move by if its vol doubled, to first order. */
  private readonly volUnits: readonly number[];
  /** The part of each quote's error that is known beforehand: rounding. */
  private readonly roundings: readonly number[];
  private readonly leastNoise: number;

  constructor({ targets, chain }: FitProblem, components: Components) {
    const { forward } = chain;
    const means = components.logMeans.map(Math.exp);
    this.targets = targets;
    this.forward = forward;
    this.inSpreads = targets.weighting === "spread";
    this.observations = targets.strikes.map(
      (strike, index) =>
        new Observation(components, means, strike / forward, targets.types[index], targets.values[index] / forward),
    );
    this.volUnits = targets.vegas.map((vega, index) => vega * targets.vols[index]);
    const ticked = this.inSpreads ? 0 : tickOf(chain) / chain.discount / Math.sqrt(12);
    this.roundings = this.volUnits.map((unit) =>
      Math.hypot(ticked, LEAST_NOISE.ofVol * unit, LEAST_NOISE.ofForward * forward),
    );
    // Below half of every quote's rounding, the noise no longer matters.
    const hidden = this.roundings.reduce(
      (least, each, index) => Math.min(least, (0.5 * each) / targets.units[index]),
      Infinity,
    );
    this.leastNoise = this.inSpreads ? LEAST_SPREAD_NOISE : hidden;
    const first = FIRST_NOISE * median(this.volUnits.map((unit, index) => unit / targets.units[index]));
    this.setNoise(Math.max(first, this.leastNoise));
  }

  setNoise(noise: number): void {
    this.noise = noise;
    this.observations.forEach((observation, index) => {
      const unit = this.targets.units[index];
      observation.unit = (this.inSpreads ? unit : Math.hypot(noise * unit, this.roundings[index])) / this.forward;
      observation.pull = this.inSpreads ? 1 / (noise * noise) : 1;
    });
  }

  /** From the errors of a fit that has used up `freedom` degrees of freedom. */
  estimateNoise(freedom: number): number {
    const sizes = Float64Array.from(this.observations, ({ error, pull }) => Math.abs(error) * Math.sqrt(pull)).sort();
    const deviation = sizes[Math.round(QUARTILE.share * (sizes.length - 1))] / QUARTILE.deviations;
    const change = deviation / Math.sqrt(Math.max(1 - freedom / sizes.length, 0.01));
    return Math.max(this.noise * Math.min(Math.max(change, NOISE_CHANGE.least), NOISE_CHANGE.most), this.leastNoise);
  }

  setWalls(stiffness: number): void {
    for (const observation of this.observations) {
      const { target, unit } = observation;
      observation.lowest = observation.errorAt(Math.max(target - WALL * unit, 0));
      observation.highest = observation.errorAt(target + WALL * unit);
      observation.stiffness = stiffness;
      observation.give = GIVE;
    }
  }

  /** The strikes priced outside their spread, or without spreads far beyond the noise. */
  missed(): number[] {
    return this.strikesOffBy(this.inSpreads ? INSIDE : STALE.deviations);
  }

  stale(): number[] {
    return this.strikesOffBy(this.inSpreads ? STALE.halfSpreads : STALE.deviations);
  }

  private strikesOffBy(units: number): number[] {
    return this.targets.strikes.filter((_, index) => {
      const { value, target, unit } = this.observations[index];
      const material = this.inSpreads ? 0 : (STALE.ofVol * this.volUnits[index]) / this.forward;
      return Math.abs(value - target) > Math.max(units * unit, material);
    });
  }
}
