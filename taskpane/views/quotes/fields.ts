// The reader's options that the pane offers.
import type { Choice } from "../../controls/fields";
import type { OptionField } from "../../controls/option-fields";
import type { Quotes } from "../../state/pane";

const AS_READ = "as read";
const orAsRead = (...choices: Choice[]): Choice[] => [["", "As read"], ...choices];

export function marketFields({ dates, reading, request }: Quotes): OptionField[] {
  // With several expiries, each has its own forward, and a table that names its expiries needs none typed.
  const isSingle = !reading || reading.expiries.length < 2;
  const ifWanted = (field: OptionField, isWanted: boolean) => (isWanted || field[0] in request.reading ? [field] : []);
  return [
    ["date", "Quote date", dates.length > 1 ? [["", "The last"], ...dates] : (dates[0] ?? "yyyy-mm-dd")],
    ...ifWanted(["expiry", "Expiry, or years", AS_READ], isSingle),
    ...ifWanted(["forward", "Forward", AS_READ], !reading),
    ["spot", "Spot", AS_READ],
    ["rate", "Rate, all expiries", AS_READ],
    ["dividend", "Dividend yield", AS_READ],
    ["root", "Root", "most quoted"],
    ["style", "Exercise", orAsRead("european", "american")],
    ["quote", "Values are", orAsRead("call", "put", "vol", "normal")],
    ["shift", "Shift, for SABR", "none"],
  ];
}

export const FILTER_FIELDS: readonly OptionField[] = [];
