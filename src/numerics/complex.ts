/** The sines and cosines of this many steps round the circle are tabulated. */
const STEPS = 256;
const STEP = (2 * Math.PI) / STEPS;
/** The step as a short part, whose multiples are exact, and the rest, with the digits that Math.PI lacks. */
const STEP_HIGH = Math.fround(STEP);
const STEP_LOW = STEP - STEP_HIGH + (2 * Math.sin(Math.PI)) / STEPS;
const LARGEST_ANGLE = 1e6;
const [COSINES, SINES] = [Math.cos, Math.sin].map((wave) =>
  Float64Array.from({ length: STEPS }, (_, index) => wave(STEP * (index > STEPS / 2 ? index - STEPS : index))),
);

/** A complex number that is changed in place, so that a formula in an inner loop allocates nothing. */
export class Complex {
  // Starting as a fraction makes the engine store both parts as doubles from the first use.
  re = NaN;
  im = NaN;

  set(re: number, im: number): this {
    this.re = re;
    this.im = im;
    return this;
  }

  /** Becomes exp(i angle), to within 4e-16, in a third of the time that a sine and a cosine take. */
  setTurn(angle: number): this {
    if (!(Math.abs(angle) < LARGEST_ANGLE)) return this.set(Math.cos(angle), Math.sin(angle));
    const steps = Math.floor(angle * (1 / STEP) + 0.5);
    const rest = angle - steps * STEP_HIGH - steps * STEP_LOW;
    const square = rest * rest;
    const sine = rest - rest * square * (1 / 6 - square * (1 / 120));
    const versine = square * (0.5 - square * (1 / 24 - square * (1 / 720)));
    const re = COSINES[steps & (STEPS - 1)];
    const im = SINES[steps & (STEPS - 1)];
    return this.set(re - (re * versine + im * sine), im + (re * sine - im * versine));
  }

  /** Becomes `factor` times `other`. */
  copy(other: Complex, factor = 1): this {
    return this.set(factor * other.re, factor * other.im);
  }

  /** Adds `factor` times `other`. */
  add(other: Complex, factor = 1): this {
    return this.set(this.re + factor * other.re, this.im + factor * other.im);
  }

  multiply({ re, im }: Complex): this {
    return this.set(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  /** For a divisor whose square neither overflows nor underflows. */
  divide({ re, im }: Complex): this {
    const scale = 1 / (re * re + im * im);
    return this.set((this.re * re + this.im * im) * scale, (this.im * re - this.re * im) * scale);
  }

  /** The square of the modulus. */
  norm(): number {
    return this.re * this.re + this.im * this.im;
  }

  /** The root whose real part is not negative. */
  sqrt(): this {
    const larger = Math.sqrt(0.5 * (Math.sqrt(this.norm()) + Math.abs(this.re)));
    if (larger === 0) return this;
    const smaller = this.im / (2 * larger);
    return this.re >= 0 ? this.set(larger, smaller) : this.set(Math.abs(smaller), this.im < 0 ? -larger : larger);
  }

  /** exp(z) - 1, with full accuracy near 0. */
  expm1(): this {
    const grown = Math.expm1(this.re);
    if (grown === -1) return this.set(-1, 0);
    const sine = Math.sin(0.5 * this.im);
    const cosine = Math.cos(0.5 * this.im);
    return this.set(grown - 2 * sine * sine * (grown + 1), 2 * sine * cosine * (grown + 1));
  }

  /** The principal ln(1 + z), with full accuracy near 0. */
  log1p(): this {
    const { re, im } = this;
    const logNorm = re > -0.5 ? Math.log1p(re * (2 + re) + im * im) : Math.log((1 + re) * (1 + re) + im * im);
    return this.set(0.5 * logNorm, Math.atan2(im, 1 + re));
  }
}
