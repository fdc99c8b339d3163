import { proxy } from "comlink";
import type { Pane } from "../state/pane";
import { counted } from "../wording";
import type { SurfaceResult } from "../workers/surface";
import { runJob } from "./job";
import { fitOptions } from "./orders";
import { refreshQuotes } from "./quotes";

export function fitSurface(pane: Pane): Promise<void> {
  const { store } = pane;
  return runJob(pane, "Reading the quotes", async (job) => {
    const { table, request } = await refreshQuotes(pane, job);
    const { surfaceModel } = store.state.settings;
    const options = fitOptions(store.state.settings, surfaceModel);
    store.set({ surface: undefined });
    job.stage("Fitting the surface");
    // Reports come by a channel of their own, and can arrive after the end.
    let isOver = false;
    const report = (soFar: SurfaceResult) => {
      if (isOver || job.signal.aborted) return;
      job.stage("Fitting the surface", soFar.total);
      job.progress(soFar.done);
      if (soFar.points.length > 0) store.set({ surface: soFar });
    };
    const surface = await job
      .run((tasks) => tasks.surfaceOf(request, surfaceModel, options, proxy(report)), table)
      .finally(() => (isOver = true));
    store.set({ surface });
    return `${counted(surface.points.length, "expiry", "expiries")} fitted.`;
  });
}
