// What is in force where the user has chosen nothing, or something that these quotes lack.
import { nameFrom } from "../writing/names";
import type { ExpiryEntry, Reading } from "../workers/summary";
import type { Quotes, State } from "./pane";
import type { Settings } from "./settings";

/** The expiry nearest to this is chosen at first: the front one is often hours from its end. */
const USUAL_YEARS = 30 / 365;

export const usableExpiries = ({ expiries }: Reading): ExpiryEntry[] => expiries.filter(({ chain }) => chain);

/** Why nothing can be fitted, if so. The first expiry has often merely expired, so the last one's reason says more. */
export function faultOf({ reading, fault }: Quotes): string | undefined {
  return reading && usableExpiries(reading).length > 0 ? undefined : (fault ?? reading?.expiries.at(-1)?.fault);
}

function usualExpiry(reading: Reading): string[] {
  const distance = ({ chain }: ExpiryEntry) => Math.abs(chain!.t - USUAL_YEARS);
  const nearest = usableExpiries(reading).sort((one, other) => distance(one) - distance(other));
  return nearest.slice(0, 1).map(({ key }) => key);
}

export function chosenExpiries({ expiries }: Settings, reading: Reading): string[] {
  const keys = usableExpiries(reading).map(({ key }) => key);
  if (!expiries) return usualExpiry(reading);
  const chosen = keys.filter((key) => expiries.includes(key));
  // Nothing ticked is the user's choice. Nothing left of what was ticked means new quotes.
  return chosen.length > 0 || expiries.length === 0 ? chosen : usualExpiry(reading);
}

/** The expiry that views of a single one are about. */
export function shownExpiry({ settings, shown }: State, reading: Reading): string | undefined {
  const isUsable = usableExpiries(reading).some(({ key }) => key === shown.expiry);
  return isUsable ? shown.expiry : (chosenExpiries(settings, reading)[0] ?? usualExpiry(reading)[0]);
}

/** The same for every refit and every model, and another for another series or expiry. */
export function offeredName({ area, reading }: Quotes, expiry: string): string {
  const root = reading?.expiries.find(({ key }) => key === expiry)?.chain?.root;
  return nameFrom(root ?? area.sheet, expiry);
}
