// The models that are mixtures of lognormals, in one form.
import type { Distribution } from "../models";
import { componentsOf } from "../models/smooth/grid";
import { gridOf, type SmoothValues } from "../models/smooth/smooth";
import type { JumpValues } from "../models/structural/jump";
import type { LognormalComponent } from "../models/structural/lognormal-mixture";
import { mertonComponents, type MertonValues } from "../models/structural/merton";
import type { MixtureValues } from "../models/structural/mixture";
import { treeComponents, type TreeValues } from "../models/structural/tree";

function unscaledParts({ model, values, t }: Distribution): LognormalComponent[] | undefined {
  const rootT = Math.sqrt(t);
  switch (model.name) {
    case "BLACK":
      return [{ weight: 1, ratio: 1, totalVol: Number(values.sigma) * rootT }];
    case "MIXTURE": {
      const { weight, ratio, sigma } = values as MixtureValues;
      return weight.map((each, index) => ({ weight: each, ratio: ratio[index], totalVol: sigma[index] * rootT }));
    }
    case "JUMP": {
      const { sigma, lambda, kappa } = values as JumpValues;
      return [
        { weight: 1 - lambda * t, ratio: 1, totalVol: sigma * rootT },
        { weight: lambda * t, ratio: 1 + kappa, totalVol: sigma * rootT },
      ];
    }
    case "MERTON":
      return mertonComponents(values as MertonValues, t);
    case "TREE":
      return treeComponents(values as TreeValues);
    case "SMOOTH": {
      const smooth = values as SmoothValues;
      const { logMeans, widths } = componentsOf(gridOf(smooth));
      return smooth.weight.map((weight, index) => ({
        weight,
        ratio: Math.exp(logMeans[index]),
        totalVol: Math.hypot(widths[index], smooth.blur),
      }));
    }
    default:
      return undefined;
  }
}

/** The same parts with unit mass and unit mean, and the mean that they had. */
export function rescaled(parts: readonly LognormalComponent[]): { parts: LognormalComponent[]; mean: number } {
  const present = parts.filter(({ weight }) => weight > 0);
  const mass = present.reduce((sum, { weight }) => sum + weight, 0);
  const mean = present.reduce((sum, { weight, ratio }) => sum + (weight / mass) * ratio, 0);
  return { parts: present.map((part) => ({ ...part, weight: part.weight / mass, ratio: part.ratio / mean })), mean };
}

/** Undefined for a model that is no such mixture. */
export function lognormalParts(distribution: Distribution): LognormalComponent[] | undefined {
  const parts = unscaledParts(distribution);
  return parts && rescaled(parts).parts;
}

export function mixtureValues(parts: readonly LognormalComponent[], t: number): MixtureValues {
  return {
    weight: parts.map(({ weight }) => weight),
    ratio: parts.map(({ ratio }) => ratio),
    sigma: parts.map(({ totalVol }) => totalVol / Math.sqrt(t)),
  };
}
