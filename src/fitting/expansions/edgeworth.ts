// The EDGEWORTH fit. Prices are linear in skew and exkurt, so the local minima differ only in sigma.
import { EDGEWORTH, lognormalMoments } from "../../models";
import type { Fitter } from "../problem";
import { fitBySearch } from "../search";
import { SIGMA_BOUNDS, START_VOLS } from "./candidates";

const UNBOUNDED = [-Infinity, Infinity] as const;

export const EDGEWORTH_FITTER: Fitter = {
  model: EDGEWORTH,
  options: [],
  fit(problem) {
    const starts = START_VOLS.map((multiple) => {
      const sigma = multiple * problem.targets.atTheMoneyVol;
      const { skewness, kurtosis } = lognormalMoments(1, sigma * Math.sqrt(problem.market.t));
      return { sigma, skew: skewness, exkurt: kurtosis - 3 };
    });
    const bounds = { sigma: SIGMA_BOUNDS, skew: UNBOUNDED, exkurt: UNBOUNDED };
    return fitBySearch(problem, EDGEWORTH, { bounds, starts });
  },
};
