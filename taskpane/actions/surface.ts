import { proxy } from "comlink";
import { surfaceBasis } from "../state/basis";
import type { Pane } from "../state/pane";
import { fitOptions } from "../state/settings";
import { counted } from "../wording";
import type { SurfaceResult } from "../workers/surface";
import { runJob } from "./job";
import { refreshQuotes } from "./quotes";

export function fitSurface(pane: Pane): Promise<void> {
  const { store } = pane;
  return runJob(pane, "Reading the quotes", async (job) => {
    const { table, request } = await refreshQuotes(pane, job);
    const { settings } = store.state;
    const { surfaceModel } = settings;
    const [options, basis] = [fitOptions(settings, surfaceModel), surfaceBasis(settings)];
    store.set({ surface: undefined });
    job.stage("Fitting the surface");
    // Reports come by a channel of their own, and can arrive after the end.
    let isOver = false;
    const report = (soFar: SurfaceResult) => {
      if (isOver || job.signal.aborted) return;
      job.stage("Fitting the surface", soFar.total);
      job.progress(soFar.done);
      if (soFar.points.length > 0) store.set({ surface: { ...soFar, basis } });
    };
    const surface = await job
      .run((tasks) => tasks.surfaceOf(request, surfaceModel, options, proxy(report)), table)
      .finally(() => (isOver = true));
    store.set({ surface: { ...surface, basis } });
    return `${counted(surface.points.length, "expiry", "expiries")} fitted.`;
  });
}
