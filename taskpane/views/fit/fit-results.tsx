// The fits of one expiry: charts, comparison, warnings, and the way to the sheet.
import { useMemo } from "preact/hooks";
import { Chart } from "../../charts/chart";
import { SelectField } from "../../controls/fields";
import { Fold, Section, Warnings } from "../../controls/layout";
import { fitBasis, OUTDATED } from "../../state/basis";
import { usePane } from "../../state/context";
import type { FitRecord } from "../../state/pane";
import { counted, duration } from "../../wording";
import { Comparison } from "./comparison";
import { densityPlot, residualPlot, smilePlot } from "./plots";
import { WriteFit } from "./write-fit";

function Charts({ records, chosen }: { readonly records: readonly FitRecord[]; readonly chosen: FitRecord }) {
  const { backdrop } = chosen.result!;
  const [smile, density, residual] = useMemo(() => {
    const fits = records.flatMap(({ order, color, result }) =>
      result ? [{ ...result, model: order.model, color }] : [],
    );
    const drawn = fits.find(({ model }) => model === chosen.order.model)!;
    return [smilePlot, densityPlot, residualPlot].map((plotOf) => plotOf(backdrop, fits, drawn));
  }, [records, chosen]);
  return (
    <div class="sp-charts">
      <Chart title="Implied vol" plot={smile} />
      <Chart title="Density" plot={density} />
      <Chart title={`Residuals, in ${backdrop.hasSpreads ? "half-spreads" : "vol points"}`} plot={residual} />
    </div>
  );
}

function warningsOf({ order, result, fault }: FitRecord): string[] {
  return result ? result.warnings.map((warning) => `${order.model}: ${warning}`) : [`${order.model} failed: ${fault}`];
}

export function FitResults() {
  const { store } = usePane();
  const { fits, shown, quotes, settings } = store.state;
  const entries = quotes!.reading!.expiries.filter(({ key }) => fits[key]);
  const entry = entries.find(({ key }) => key === shown.expiry) ?? entries[0];
  if (!entry) return null;
  const records = fits[entry.key];
  const good = records.filter(({ result }) => result);
  const chosen: FitRecord | undefined = good.find(({ order }) => order.model === shown.model) ?? good[0];
  const isOutdated = chosen !== undefined && chosen.basis !== fitBasis(settings, chosen.order.model);
  const pressing = records.filter((record) => record === chosen || !record.result).flatMap(warningsOf);
  const others = good.filter((record) => record !== chosen).flatMap(warningsOf);
  const choices = entries.map(({ key, label, chain }) => {
    const failures = fits[key].filter(({ result }) => !result).length;
    return [key, `${label} (${duration(chain!.t)})${failures > 0 ? `, ${failures} failed` : ""}`] as const;
  });
  return (
    <>
      <Section title={entries.length > 1 ? "Results" : `Results for ${entry.label}`}>
        {entries.length > 1 && (
          <SelectField
            label="Expiry on show"
            value={entry.key}
            choices={choices}
            onChange={(expiry) => store.set({ shown: { ...shown, expiry } })}
          />
        )}
        {chosen && <Charts records={records} chosen={chosen} />}
        <Comparison records={records} chosen={chosen} onChoose={(model) => store.set({ shown: { ...shown, model } })} />
        <Warnings warnings={[...(isOutdated ? [OUTDATED] : []), ...pressing]} />
        {others.length > 0 && (
          <Fold title="The other models" gist={counted(others.length, "warning")}>
            <Warnings warnings={others} />
          </Fold>
        )}
      </Section>
      {chosen && <WriteFit record={chosen} entry={entry} />}
    </>
  );
}
