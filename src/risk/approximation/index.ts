// The nearest block of another model, by the moments of the log-return or by a distance. Tavin (2011), section 3.2.
import { findArbitrage, momentsOf } from "../../analysis";
import { attempt, InputError, NoAnswerError, Options, readWord, StatePriceError } from "../../input";
import type { Cell, OptionsInput } from "../../input";
import { Distribution, modelNamed, type Moments, type ParameterValues } from "../../models";
import { ghOfHermite } from "../as-gh";
import { commonRange } from "../common-range";
import { refuseShift, truncationDiagnostics, type Derived } from "../derived";
import { DISTANCE_KINDS, distanceBetween, TOLERATED_NEGATIVE_MASS, type DistanceKind } from "../distance";
import { nigFromMoments } from "../nig-moments";
import { describeTruncation } from "../truncation";
import type { Family } from "./family";
import { mixtureFamily } from "./mixture";
import { nigFamily, onTheForward } from "./nig";
import { nearestByDistance, nearestByMoments } from "./search";
import { gcFamily, gcValues, ghFamily, momentCoefficients } from "./series";
import { snpFamily } from "./snp";
import { targetOf } from "./target";

export const APPROXIMATING_MODELS = ["NIG", "GC", "SNP", "GH", "MIXTURE"] as const;
export const APPROXIMATION_METHODS = ["moments", ...DISTANCE_KINDS] as const;

type Name = (typeof APPROXIMATING_MODELS)[number];
type Method = (typeof APPROXIMATION_METHODS)[number];

const OPTIONS: Record<Name, readonly string[]> = {
  NIG: ["martingale"],
  GC: ["order", "positive"],
  GH: ["order", "positive"],
  SNP: ["order"],
  MIXTURE: ["components"],
};
const HIGHEST_ORDER = 30;
const USUAL_ORDER = 4;
const USUAL_GH_ORDER = 20;

interface Request {
  readonly source: Distribution;
  readonly moments: Moments;
  readonly name: Name;
  readonly options: Options;
}

interface Found {
  readonly values: ParameterValues;
  readonly converged: boolean;
}

function orderOf(options: Options, lowest: number, usual = USUAL_ORDER): number {
  return options.number("order", { atLeast: lowest, atMost: HIGHEST_ORDER, whole: true }) ?? usual;
}

function familyOf({ source, moments, name, options }: Request): Family {
  const positive = options.flag("positive") ?? true;
  switch (name) {
    case "NIG":
      return nigFamily(options.flag("martingale") ?? false);
    case "GC":
      return gcFamily(orderOf(options, 4), positive);
    case "GH":
      return ghFamily(orderOf(options, 2, USUAL_GH_ORDER), positive, source.t);
    case "SNP":
      return snpFamily(orderOf(options, 1));
    case "MIXTURE": {
      const count = options.number("components", { atLeast: 2, atMost: 5, whole: true }) ?? 2;
      return mixtureFamily(count, source.t, Math.sqrt(moments.variance));
    }
  }
}

function byMoments(request: Request): Found {
  const { source, moments, name, options } = request;
  if (options.flag("positive"))
    throw new InputError('positive=yes needs a distance as the method, such as "hellinger".');
  if (name === "NIG") {
    const values = nigFromMoments(moments);
    if (values.beta + 1 < values.alpha) {
      return { values: options.flag("martingale") ? onTheForward(values) : values, converged: true };
    }
    throw new NoAnswerError('The NIG with these moments gives the price no mean. Use a distance, such as "hellinger".');
  }
  if (name === "GC" || name === "GH") {
    const sigma = Math.sqrt(moments.variance / source.t);
    const b = momentCoefficients(source, moments, orderOf(options, 4));
    return { values: name === "GC" ? gcValues(sigma, b) : ghOfHermite(sigma, b, source.t), converged: true };
  }
  const family = familyOf(request);
  const { point } = nearestByMoments(family, targetOf(source, commonRange([source])), moments);
  return { values: family.valuesAt([...point]), converged: true };
}

function byDistance(request: Request, kind: DistanceKind): Found {
  const { source, moments, options } = request;
  const range = commonRange([source]);
  const [negative] = range.negative;
  if (kind !== "l2" && negative && negative.mass > TOLERATED_NEGATIVE_MASS) {
    throw new NoAnswerError(
      `The density of block is ${negative.where}, so there is no ${kind} distance. Use l2 or moments.`,
    );
  }
  if (kind !== "l2" && options.flag("positive") === false) {
    throw new InputError(`positive=no needs the method l2: a negative density has no ${kind} distance.`);
  }
  const family = familyOf(request);
  const { point, converged } = nearestByDistance(family, targetOf(source, range), moments, kind);
  return { values: family.valuesAt([...point]), converged };
}

/** The result has the source's forward, t and discount, and states how far from the source it is. */
export function approximate(source: Distribution, model: Cell, methodName?: Cell, input?: OptionsInput): Derived {
  const name = readWord("model", model, APPROXIMATING_MODELS);
  const method: Method = readWord("method", methodName, APPROXIMATION_METHODS, "moments");
  const options = Options.from(input).expectOnly(OPTIONS[name]);
  refuseShift(source, name);
  const moments = momentsOf(source, "log");
  const request = { source, moments, name, options };
  const { values, converged } = method === "moments" ? byMoments(request) : byDistance(request, method);
  const distribution = new Distribution(modelNamed(name), source.market, values);
  // Hellinger reads most easily, and L2 exists for any density.
  const kinds = method === "moments" ? (["hellinger", "l2"] as const) : [method];
  const distances = kinds.map((kind) => attempt(() => distanceBetween(source, distribution, kind)));
  const [first] = distances;
  const failure = method !== "moments" && first instanceof StatePriceError ? first.message : undefined;
  const truncation = method === "moments" || first instanceof StatePriceError ? moments.truncation : first.truncation;
  const warnings = [
    converged ? undefined : "the search did not converge",
    failure,
    ...findArbitrage(distribution).map((fault) => `arbitrage: ${fault}`),
    truncation && describeTruncation(truncation),
  ].filter((warning) => warning !== undefined);
  const measured = distances.flatMap((each, index) =>
    each instanceof StatePriceError ? [] : [[kinds[index], each.value]],
  );
  return {
    distribution,
    status: warnings.join("; ") || "ok",
    diagnostics: {
      source: source.model.name,
      method,
      ...Object.fromEntries(measured),
      ...truncationDiagnostics(truncation),
    },
  };
}
