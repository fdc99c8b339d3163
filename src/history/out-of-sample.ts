// Pricing errors through a history, in sample and from the previous day's fit, by maturity and by moneyness.
import { attempt, NoAnswerError, StatePriceError, type Rows } from "../input";
import { errorsByBucket, MONEYNESS_BUCKETS, type ErrorMeasures, type PricedQuote } from "../risk";
import type { HistoryDay } from "./day";
import { forecastQuotes, UPDATES } from "./forecast";

/** The thesis's bands, in years. */
const MATURITY_EDGES = [0.25, 0.5, 1];
const MATURITY_GROUPS = ["t <0.25", "t 0.25-0.5", "t 0.5-1", "t >1"];
const GROUPS = ["all", ...MATURITY_GROUPS, ...MONEYNESS_BUCKETS.map((bucket) => `F/K ${bucket}`)];
const IN_SAMPLE = "in sample";
const WAYS = [IN_SAMPLE, ...UPDATES.map((update) => `${update} updated`)];

/** Running totals, so that a long history needs only two days in memory. Give it the days in order. */
export class OutOfSampleErrors {
  private readonly totals = WAYS.map(() => GROUPS.map(() => ({ fits: 0, quotes: 0, absolute: 0, squares: 0, rpe: 0 })));
  private previous?: HistoryDay;

  /** Only expiries whose fits pass the filters on both days count, in sample too, so that the ways compare. */
  add(day: HistoryDay): void {
    for (const { expiry, t, fit } of day.expiries) {
      const before = this.previous?.expiries.find((each) => expiry !== undefined && each.expiry === expiry)?.fit;
      if (t === undefined || !fit?.trusted || !before?.trusted) continue;
      const forecasts = attempt(() => forecastQuotes(before, fit, t));
      if (forecasts instanceof StatePriceError) continue;
      [fit.quotes, ...UPDATES.map((update) => forecasts[update])].forEach((quotes, way) => this.count(way, t, quotes));
    }
    this.previous = day;
  }

  private count(way: number, t: number, quotes: readonly PricedQuote[]): void {
    const addTo = (group: number, errors: ErrorMeasures) => {
      if (errors.quotes === 0) return;
      const total = this.totals[way][group];
      total.fits++;
      total.quotes += errors.quotes;
      total.absolute += errors.quotes * errors.mae;
      total.squares += errors.quotes * errors.rmse ** 2;
      total.rpe += errors.rpe;
    };
    const [all, ...buckets] = errorsByBucket(quotes);
    addTo(0, all);
    addTo(1 + MATURITY_EDGES.filter((edge) => t >= edge).length, all);
    buckets.forEach((errors, bucket) => addTo(1 + MATURITY_GROUPS.length + bucket, errors));
  }

  /** As in the thesis, MAE pools the quotes, and RPE is the plain mean over the fits, on call prices. */
  table(): Rows {
    const rows = WAYS.flatMap((way, index) =>
      this.totals[index].flatMap(({ fits, quotes, absolute, squares, rpe }, group) =>
        fits === 0
          ? []
          : [[way, GROUPS[group], fits, quotes, absolute / quotes, rpe / fits, Math.sqrt(squares / quotes)]],
      ),
    );
    if (rows.length > 0) return [["fit", "group", "fits", "quotes", "mae", "rpe", "rmse"], ...rows];
    throw new NoAnswerError(
      "No expiry has a fit that passes the filters on two quote dates in a row. Add dates, or ease the options indexstrikes and maxrpe.",
    );
  }
}

export function outOfSampleTable(days: readonly HistoryDay[]): Rows {
  const errors = new OutOfSampleErrors();
  for (const day of days) errors.add(day);
  return errors.table();
}
