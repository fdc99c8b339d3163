// Every expiry as one surface. An expiry's fit leans on the one before it, so a surface is one task.
import { fitExpiries, Options, quantileOf, writeSurface, type Fit, type FittedSurface, type Rows } from "../../src";
import type { Typed } from "../state/settings";
import { orNaN } from "./curves";
import { everyReading, tableOptions, type Request } from "./reading";

export interface SurfacePoint {
  readonly expiry?: string;
  readonly t: number;
  readonly forward: number;
  readonly vol: number;
  /** The 5%, 25%, 50%, 75% and 95% quantiles of the price. */
  readonly quantiles: readonly number[];
  readonly quotes: number;
  readonly inside?: number;
  readonly status: string;
}

export interface SurfaceResult {
  readonly model: string;
  readonly points: readonly SurfacePoint[];
  /** As RND.SURFACE spills it. */
  readonly cells: Rows;
  readonly warnings: readonly string[];
  readonly done: number;
  readonly total: number;
}

const FAN = [0.05, 0.25, 0.5, 0.75, 0.95];

function pointOf({ distribution, chain, quality, status }: Fit): SurfacePoint {
  return {
    expiry: chain.expiry,
    t: chain.t,
    forward: chain.forward,
    vol: orNaN(() => distribution.vol(chain.forward)),
    quantiles: FAN.map((p) => orNaN(() => quantileOf(distribution, p))),
    quotes: chain.quotes.length,
    inside: quality.inside,
    status,
  };
}

export function surfaceOf(
  request: Request,
  model: string,
  typed: Typed,
  report: (soFar: SurfaceResult) => void,
): SurfaceResult {
  const points: SurfacePoint[] = [];
  const resultOf = (surface: FittedSurface, done: number, total: number): SurfaceResult => {
    points.push(...surface.slices.slice(points.length).map(pointOf));
    // A surface that is written before it is finished must say so on the sheet.
    const unfinished = done < total ? [`stopped after ${done} of ${total} expiries`] : [];
    const cells = writeSurface({ ...surface, warnings: [...unfinished, ...surface.warnings] });
    return { model, points, cells, warnings: surface.warnings, done, total };
  };
  const options = Options.from({ ...tableOptions(request), ...typed });
  const surface = fitExpiries(everyReading(request), model, options, (...soFar) => report(resultOf(...soFar)));
  return resultOf(surface, surface.slices.length, surface.slices.length);
}
