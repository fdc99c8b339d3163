// A field for each of several options.
import type { ComponentChildren } from "preact";
import type { Typed } from "../state/settings";
import { SelectField, TextField, type Choice } from "./fields";

/** The third part is what holds while the field is empty, or else the choices. */
export type OptionField = readonly [label: string, title: string, usual: string | readonly Choice[]];

interface OptionFieldsProps {
  readonly fields: readonly OptionField[];
  readonly typed: Typed;
  /** Other fields, which come first. */
  readonly children?: ComponentChildren;
  onChange(label: string, value: string): void;
}

export function OptionFields({ fields, typed, children, onChange }: OptionFieldsProps) {
  return (
    <div class="sp-fields">
      {children}
      {fields.map(([label, title, usual]) => {
        const shared = { label: title, value: typed[label], onChange: (value: string) => onChange(label, value) };
        return typeof usual === "string" ? (
          <TextField key={label} {...shared} placeholder={usual} />
        ) : (
          <SelectField key={label} {...shared} choices={usual} />
        );
      })}
    </div>
  );
}

export const gistOfTyped = (typed: Typed): string =>
  Object.entries(typed)
    .map(([label, value]) => `${label}=${value}`)
    .join(", ");
