import { useMemo } from "preact/hooks";
import { write } from "../../actions/write";
import { Chart } from "../../charts/chart";
import { Button, Fold, Section, Warnings } from "../../controls/layout";
import { Table, type Column } from "../../controls/table";
import { namespacePrefix } from "../../namespace";
import { OUTDATED, surfaceBasis } from "../../state/basis";
import { usePane } from "../../state/context";
import type { Surface } from "../../state/pane";
import { counted, duration, percent } from "../../wording";
import type { SurfacePoint } from "../../workers/surface";
import { nameFrom } from "../../writing/names";
import { tableContents, type Heading } from "../../writing/tables";
import { Destination, destinationOf } from "../destination";
import { fanPlot, termPlot } from "./plots";

const labelOf = ({ expiry, t }: SurfacePoint) => expiry ?? duration(t);

const COLUMNS: Column<SurfacePoint>[] = [
  { title: "Expiry", isText: true, cell: labelOf },
  { title: "Forward", cell: ({ forward }) => forward.toPrecision(6) },
  { title: "Vol", hint: "At the forward", cell: ({ vol }) => percent(vol, 2) },
  {
    title: "Inside",
    hint: "The share of the quotes that are priced within their bid and ask",
    cell: ({ inside }) => percent(inside),
  },
  { title: "Quotes", cell: ({ quotes }) => quotes },
];

const HEADINGS: Heading[] = [
  ["expiry"],
  ["t", "0.0000"],
  ["forward"],
  ["vol", "0.00%"],
  ...["5%", "25%", "50%", "75%", "95%"].map((p): Heading => [`quantile ${p}`]),
  ["status"],
];

const rowOf = ({ expiry, t, forward, vol, quantiles, status }: SurfacePoint) => [
  expiry ?? duration(t),
  t,
  forward,
  vol,
  ...quantiles,
  status,
];

export function SurfaceResults({ surface }: { readonly surface: Surface }) {
  const pane = usePane();
  const { model, points, cells, warnings, done, total } = surface;
  const [term, fan] = useMemo(() => [termPlot(points), fanPlot(points)], [points]);
  const offered = nameFrom(pane.store.state.quotes!.area.sheet, "surface");
  const destination = () => destinationOf(pane, offered);
  const remarks = points.filter(({ status }) => status !== "ok").map((point) => `${labelOf(point)}: ${point.status}`);
  const isOutdated = surface.basis !== surfaceBasis(pane.store.state.settings);
  const writeSurface = () =>
    write(pane, () => ({ ...destination(), entries: cells }), {
      isOutdated,
      advice: `Try =${namespacePrefix()}RND.SLICE(0.25, ${destination().name})`,
    });
  const writeTable = () =>
    write(
      pane,
      () => ({
        ...destination(),
        name: `${destination().name}_table`,
        ...tableContents(HEADINGS, points.map(rowOf)),
      }),
      { isOutdated },
    );
  return (
    <>
      <Section title={done < total ? `${model}: ${done} of ${total} expiries` : `${model} surface`}>
        {isOutdated && <Warnings warnings={[OUTDATED]} />}
        <div class="sp-charts">
          <Chart title="At-the-money vol, by days to expiry" plot={term} />
          <Chart title="Quantiles of the price, by days to expiry" plot={fan} />
        </div>
        <Table label="Term structure" columns={COLUMNS} rows={points} />
        <Warnings warnings={warnings} />
        {remarks.length > 0 && (
          <Fold title="Warnings" gist={`on ${counted(remarks.length, "expiry", "expiries")}`} open={remarks.length < 4}>
            <Warnings warnings={remarks} />
          </Fold>
        )}
      </Section>
      <Section title="Write to the sheet">
        <Destination offered={offered}>
          <Button primary onClick={writeSurface}>
            Write surface
          </Button>
          <Button onClick={writeTable}>Write table</Button>
        </Destination>
      </Section>
    </>
  );
}
