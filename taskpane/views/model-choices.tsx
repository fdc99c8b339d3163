import { usePane } from "../state/context";

interface ModelChoicesProps {
  readonly chosen: readonly string[];
  onChange(models: string[]): void;
}

export function ModelChoices({ chosen, onChange }: ModelChoicesProps) {
  const models = usePane().store.state.quotes?.reading?.models ?? [];
  const names = models.map(({ name }) => name);
  const isEvery = names.every((name) => chosen.includes(name));
  const toggle = (name: string) => onChange(names.filter((each) => (each === name) !== chosen.includes(each)));
  return (
    <fieldset class="sp-choices">
      <legend class="sp-unseen">Models</legend>
      {models.map(({ name, summary }) => (
        <label class="sp-choice" title={summary}>
          <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
      <label class="sp-choice">
        <input type="checkbox" checked={isEvery} onChange={() => onChange(isEvery ? names.slice(0, 1) : names)} />
        All models
      </label>
    </fieldset>
  );
}

/** A few names, or how many. */
export const gistOf = (names: readonly string[]): string =>
  names.length > 4 ? `${names.length} ticked` : names.join(", ") || "none";
