import { fitBasis } from "../state/basis";
import { chosenExpiries } from "../state/choices";
import type { FitRecord, Pane } from "../state/pane";
import { counted } from "../wording";
import { runJob } from "./job";
import { fitOrder, outcomeOf } from "./orders";
import { refreshQuotes } from "./quotes";

/** Fits each chosen model to each chosen expiry, from the quotes as they now stand on the sheet. */
export function fitChosen(pane: Pane): Promise<void> {
  const { store } = pane;
  return runJob(pane, "Reading the quotes", async (job) => {
    const { table, request, reading } = await refreshQuotes(pane, job);
    const { settings, shown } = store.state;
    const expiries = chosenExpiries(settings, reading);
    const models = reading.models.map(({ name }) => name).filter((name) => settings.models.includes(name));
    if (expiries.length === 0 || models.length === 0) throw new Error("Tick at least one expiry and one model.");

    // The expiry on show is fitted first.
    const first = expiries.find((key) => key === shown.expiry) ?? expiries[0];
    const orders = [first, ...expiries.filter((key) => key !== first)].flatMap((expiry) =>
      models.map((model) => fitOrder(settings, request, expiry, model)),
    );
    store.set({ fits: {}, shown: { ...shown, expiry: first } });
    job.stage("Fitting", orders.length);
    const faults = await Promise.all(
      orders.map(async (order) => {
        const outcome = await outcomeOf(
          job,
          job.run((tasks) => tasks.fitResult(order), table),
        );
        job.step();
        const record: FitRecord = {
          ...outcome,
          order,
          basis: fitBasis(settings, order.model),
          color: models.indexOf(order.model),
        };
        const { fits } = store.state;
        const records = [...(fits[order.expiry] ?? []), record].sort((one, other) => one.color - other.color);
        store.set({ fits: { ...fits, [order.expiry]: records } });
        return outcome.fault;
      }),
    );
    const failed = faults.filter((fault) => fault !== undefined).length;
    return `${counted(orders.length - failed, "fit")} done${failed > 0 ? `, and ${failed} failed` : ""}.`;
  });
}
