import { insertExample } from "../../actions/example";
import { Button, Section } from "../../controls/layout";
import { Table, type Column } from "../../controls/table";
import { runSelfCheck, type Verdict } from "../../self-check/run";
import { usePane } from "../../state/context";
import { FunctionList } from "./function-list";

const VERDICT_COLUMNS: Column<Verdict>[] = [
  { title: "Check", isText: true, cell: ({ what }) => what },
  {
    title: "Verdict",
    isText: true,
    cell: ({ isRight, shown }) => (isRight ? "right" : <span class="sp-fault">wrong: {shown}</span>),
  },
];

export function HelpView() {
  const pane = usePane();
  const { verdicts } = pane.store.state;
  return (
    <>
      <Section title="Getting started">
        <p>
          The example goes from made-up quotes to digitals in a few formulas. The self-check writes formulas with known
          answers, and reports which of them your spreadsheet gets right. Each takes a new sheet.
        </p>
        <div class="sp-buttons">
          <Button onClick={() => insertExample(pane)}>Insert example</Button>
          <Button onClick={() => runSelfCheck(pane)}>Run self-check</Button>
        </div>
        <p>
          For a desk to start from, there is an{" "}
          <a href="example.xlsx" target="_blank" rel="noopener">
            example workbook
          </a>{" "}
          with a fit, a ladder of digitals and model risk.
        </p>
        {verdicts && <Table isWhole label="Self-check" columns={VERDICT_COLUMNS} rows={verdicts} />}
      </Section>
      <FunctionList />
    </>
  );
}
