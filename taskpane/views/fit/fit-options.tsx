// The weights, and each model's pins and options. Every view fits with them.
import { changeSettings } from "../../actions/settings";
import { SelectField, TextField } from "../../controls/fields";
import { Fold } from "../../controls/layout";
import { usePane } from "../../state/context";
import { withTyped } from "../../state/settings";

const WEIGHTS = [
  ["", "Automatic"],
  ["spread", "By bid-ask spread"],
  ["vol", "Equal in vol"],
  ["price", "Equal in price"],
  ["relative", "Relative to price"],
] as const;

export function FitOptions({ models }: { readonly models: readonly string[] }) {
  const pane = usePane();
  const { settings, quotes } = pane.store.state;
  const entries = quotes!.reading!.models.filter(({ name, labels }) => models.includes(name) && labels.length > 0);
  const pin = (model: string, label: string, value: string) => {
    const { pins } = pane.store.state.settings;
    changeSettings(pane, { pins: { ...pins, [model]: withTyped(pins[model], label, value) } });
  };
  const set = models.flatMap((model) =>
    Object.entries(settings.pins[model] ?? {}).map(([label, value]) => `${model} ${label}=${value}`),
  );
  const gist = [...(settings.weights ? [`by ${settings.weights}`] : []), ...set].join(", ") || "defaults";
  return (
    <Fold title="Weights and pins" gist={gist}>
      <div class="sp-fields">
        <SelectField
          wide
          label="Weights"
          value={settings.weights}
          choices={WEIGHTS}
          onChange={(weights) => changeSettings(pane, { weights })}
        />
        {entries.flatMap(({ name, labels }) =>
          labels.map((label) => (
            <TextField
              key={`${name} ${label}`}
              label={`${name} ${label}`}
              value={settings.pins[name]?.[label]}
              placeholder="automatic"
              onChange={(value) => pin(name, label, value)}
            />
          )),
        )}
      </div>
    </Fold>
  );
}
