import { fitChosen } from "../../actions/fit";
import { changeSettings } from "../../actions/settings";
import { Button, Fold, Section } from "../../controls/layout";
import { usePane } from "../../state/context";
import { gistOf, ModelChoices } from "../model-choices";
import { ExpiryChoices } from "./expiry-choices";
import { FitOptions } from "./fit-options";
import { FitResults } from "./fit-results";

export function FitView() {
  const pane = usePane();
  const { models } = pane.store.state.settings;
  return (
    <>
      <Section title="Calibration">
        <div>
          <ExpiryChoices />
          <Fold title="Models" gist={gistOf(models)}>
            <ModelChoices chosen={models} onChange={(chosen) => changeSettings(pane, { models: chosen })} />
          </Fold>
          <FitOptions models={models} />
        </div>
        <div class="sp-buttons">
          <Button primary onClick={() => fitChosen(pane)}>
            Fit
          </Button>
        </div>
      </Section>
      <FitResults />
    </>
  );
}
