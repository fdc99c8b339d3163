// A series' entries as one quote an option: which of its values to read, its type, and what is wrong with it.
import { counted, describeCell, InputError } from "../../input";
import { OPTION_TYPES } from "../../vanilla";
import type { ListedQuote } from "../chain";
import type { Entry } from "../layout/entries";
import { typeByTrend } from "../layout/legs";
import { SINGLE_PRICES, type OwnRole } from "../layout/roles";
import type { Settings } from "../options";

/** A quote on its way to a chain. Its price, bid and ask are vols while its table's are, and it may lack a type. */
export type Offer = { -readonly [Key in keyof ListedQuote]: ListedQuote[Key] } & {
  hasType: boolean;
  code?: string;
  venue?: string;
  stamp: number;
  /** The table's own vol, beside a price. */
  statedVol?: number;
};

export type Measure = "price" | "vol" | "normal";

export const NO_QUOTE = "no quote";
const NO_TYPE = "neither call nor put";
export const DUPLICATE = "duplicate";

interface Source {
  readonly measure: Measure;
  readonly roles: readonly [OwnRole] | readonly [OwnRole, OwnRole];
}

const SOURCES: readonly Source[] = [
  { measure: "price", roles: ["bid", "ask"] },
  ...SINGLE_PRICES.map((role) => ({ measure: "price", roles: [role] }) as const),
  { measure: "vol", roles: ["bidvol", "askvol"] },
  { measure: "vol", roles: ["vol"] },
  { measure: "normal", roles: ["normalvol"] },
];
/** A better kind of quote is read if this many options have it, or half as many as have the commonest kind. */
const ENOUGH_QUOTES = 8;
/** With this many steps between strikes, a wrong direction is no accident. */
const CONVINCING_STEPS = 4;

function sourceOf(entries: readonly Entry[], { quote }: Settings, notes: string[]): Source {
  const count = ({ roles }: Source) =>
    entries.filter(({ values }) => roles.every((role) => (values[role] ?? 0) > 0)).length;
  const isAsked = ({ measure, roles }: Source) => {
    if (quote === "vol" || quote === "normal") return measure === quote || measure === "vol";
    if (quote === "mid") return roles[0] === "mid" || roles[0] === "bid";
    return quote === "last" || quote === "settlement" ? roles[0] === quote : quote === undefined || measure === "price";
  };
  // One price at every strike is the underlying's.
  const isConstant = ({ measure, roles: [role] }: Source) =>
    measure === "price" &&
    entries.length > 2 &&
    entries.every(({ values }) => values[role] === entries[0].values[role]);
  let allowed = SOURCES.filter((source) => isAsked(source) && count(source) > 0);
  if (!allowed.every(isConstant)) allowed = allowed.filter((source) => !isConstant(source));
  // The user's word for the values holds whatever their header says.
  if (allowed.length === 0 && quote !== "last" && quote !== "settlement") {
    const present = SOURCES.filter((source) => count(source) > 0);
    if (
      present.length === 1 &&
      quote !== undefined &&
      (quote === "vol" || quote === "normal" || present[0].roles[0] === "price")
    )
      allowed = present;
  }
  if (allowed.length === 0) {
    if (quote === undefined)
      return (
        SOURCES.find(({ roles }) => entries.some(({ at }) => typeof at === "number" || roles[0] in at)) ?? SOURCES[0]
      );
    throw new InputError(
      `quote is ${quote}, but this expiry has no such values. Leave the option out, or name the columns with columns.`,
    );
  }
  const most = Math.max(...allowed.map(count));
  // After the close, a few bids linger far from the money. They show in that no strike has both of its options quoted.
  const hasPairs = ({ roles, measure }: Source) => {
    const quoted = entries.filter(({ values }) => roles.every((role) => (values[role] ?? 0) > 0));
    return (
      measure === "price" &&
      quoted.some(({ strike, type }, at) => strike === quoted[at + 1]?.strike && type !== quoted[at + 1].type)
    );
  };
  const isEnough = (each: Source) =>
    2 * count(each) >= most || (count(each) >= ENOUGH_QUOTES && (hasPairs(each) || !allowed.some(hasPairs)));
  const source = allowed.find(isEnough) ?? allowed[0];
  const hasBids = entries.some(({ at }) => typeof at !== "number" && "bid" in at && "ask" in at);
  if (quote === undefined && hasBids && source !== SOURCES[0])
    notes.push(`too few options have a bid and an ask, so the column ${source.roles[0]} is used`);
  return quote === "vol" || quote === "normal" ? { ...source, measure: quote } : source;
}

function offerOf({ strike, type, code, venue, values, spoilt, stamp, row, at }: Entry, { roles }: Source): Offer {
  const columns =
    typeof at === "number" ? [at + 1] : roles.flatMap((role) => (at[role] === undefined ? [] : [at[role] + 1]));
  const { volume, openinterest: openInterest, vol: statedVol } = values;
  const offer: Offer = {
    strike,
    type: type ?? "call",
    hasType: type !== undefined,
    code,
    venue,
    row,
    columns,
    stamp,
    volume,
    openInterest,
    statedVol,
  };
  const [first, second] = roles.map((role) => values[role]);
  const bad = roles.find((role) => spoilt?.[role] !== undefined);
  if (bad) offer.reason = `the ${bad} is ${describeCell(spoilt?.[bad])}`;
  else if (first === undefined && second === undefined) offer.reason = NO_QUOTE;
  else if ((first ?? 0) < 0 || (second ?? 0) < 0) offer.reason = "negative";
  else if (roles.length === 1) offer.price = first;
  else if (second === undefined) offer.reason = "no ask";
  else {
    [offer.bid, offer.ask, offer.price] = [first ?? 0, second, ((first ?? 0) + second) / 2];
    if (first === undefined) offer.reason = "no bid";
    else if (first > second) offer.reason = "crossed";
  }
  return offer;
}

const trendOf = (offers: readonly Offer[], least?: number) =>
  typeByTrend(
    offers.map(({ strike, price }) => [strike, price ?? NaN]),
    least,
  );

/** Prices with no type are all calls if they fall with the strike, and out of the money if they peak at it. */
function giveTypes(offers: readonly Offer[], { quote }: Settings): void {
  for (const code of new Set(offers.flatMap((offer) => (offer.hasType ? [] : (offer.code ?? []))))) {
    const own = offers.filter((offer) => offer.code === code);
    const type = trendOf(own, 2);
    if (type) for (const offer of own) Object.assign(offer, { type, hasType: true });
  }
  const untyped = offers.filter(({ hasType }) => !hasType);
  const priced = untyped.filter(({ reason }) => reason === undefined);
  if (untyped.length < offers.length && 4 * priced.length <= offers.length) {
    for (const offer of untyped) offer.reason = NO_TYPE;
    return;
  }
  const peak = priced.reduce((best, { price = 0 }, index) => (price > (priced[best].price ?? 0) ? index : best), 0);
  const isPeaked = trendOf(priced.slice(0, peak + 1), 2) === "put" && trendOf(priced.slice(peak), 2) === "call";
  const hasRepeats = 4 * new Set(priced.map(({ strike }) => strike)).size < 3 * priced.length;
  const type = quote === "call" || quote === "put" ? quote : isPeaked ? undefined : trendOf(priced);
  if (type) for (const offer of untyped) Object.assign(offer, { type, hasType: true });
  else if (priced.length > 0 && (!isPeaked || hasRepeats)) {
    throw new InputError(
      "Can't tell calls from puts: the prices neither fall nor rise with the strike. Add a column of types, or the option quote=call or quote=put.",
    );
  }
}

/** Keeps the latest quote of each option, and then the narrowest. Many unexplained rivals mean that chains are mixed. */
function markDuplicates(offers: readonly Offer[], notes: string[]): void {
  const kept = new Map<string, Offer>();
  const width = ({ bid = 0, ask = 0 }: Offer) => ask - bid;
  const rank = (offer: Offer) => (offer.reason === undefined ? 2 : offer.price === undefined ? 0 : 1);
  const rivals = new Map<string, Offer>();
  let [hasLaterQuotes, hasVenues] = [false, false];
  for (const offer of offers) {
    const key = `${offer.hasType && offer.type}${offer.strike}`;
    const other = kept.get(key);
    const lead = other ? rank(offer) - rank(other) || offer.stamp - other.stamp || width(other) - width(offer) : 1;
    if (lead > 0) kept.set(key, offer);
    if (!other) continue;
    if (rank(offer) === 2 && rank(other) === 2 && (offer.price !== other.price || offer.bid !== other.bid)) {
      if (offer.venue !== other.venue) hasVenues = true;
      else if (offer.stamp === other.stamp) rivals.set(key, offer);
      else hasLaterQuotes = true;
    }
    (lead > 0 ? other : offer).reason = DUPLICATE;
  }
  const [example] = rivals.values();
  if (rivals.size > 2 && 4 * rivals.size > kept.size) {
    throw new InputError(
      `${rivals.size} options are quoted twice at different prices, as the strike ${example.strike} is in row ${example.row}. If the table mixes types, expiries, dates or roots, include the column that tells them apart, or name it with columns.`,
    );
  }
  if (example)
    notes.push(
      `${counted(rivals.size, "option has", "options have")} two different quotes, and the narrower or the first is used`,
    );
  if (hasVenues) notes.push("options are quoted on several exchanges, and the narrowest quote is used");
  if (hasLaterQuotes) notes.push("options are quoted more than once that day, and the latest quote is used");
}

function checkSpreads(offers: readonly Offer[]): void {
  const crossed = offers.filter(({ reason }) => reason === "crossed").length;
  if (crossed > 2 && crossed > offers.filter(({ reason }) => reason === undefined).length) {
    throw new InputError(
      "Most bids are above their asks, so the two columns look swapped. Name them with the option columns.",
    );
  }
}

/** A feed may write -1 for no price, but many different negative numbers are changes or distances. */
function checkSigns(entries: readonly Entry[], { roles: [role] }: Source): void {
  const negatives = entries.filter(({ values }) => (values[role] ?? 0) < 0);
  if (new Set(negatives.map(({ values }) => values[role])).size > 1 && 4 * negatives.length > entries.length) {
    throw new InputError(
      `The column read as ${role} is often negative, as in row ${negatives[0].row}. Check that each header stands over its column, or name the columns with the option columns.`,
    );
  }
}

function checkTypes(offers: readonly Offer[]): void {
  for (const type of OPTION_TYPES) {
    const trend = trendOf(
      offers.filter((offer) => offer.hasType && offer.type === type && !offer.reason),
      CONVINCING_STEPS,
    );
    if (trend === undefined || trend === type) continue;
    throw new InputError(
      `The ${type} prices ${type === "call" ? "rise" : "fall"} with the strike, as ${trend}s do. Check the labels, or name the columns with the option columns.`,
    );
  }
}

export function offersOf(
  entries: readonly Entry[],
  settings: Settings,
  notes: string[],
): { offers: Offer[]; measure: Measure } {
  const source = sourceOf(entries, settings, notes);
  // A blank row may arrive as zeros, and then looks like a strike of 0 with no quote.
  const offers = entries
    .map((entry) => offerOf(entry, source))
    .filter(({ strike, price }) => strike !== 0 || price !== undefined);
  const isPriced = source.measure === "price";
  checkSigns(entries, source);
  checkSpreads(offers);
  if (isPriced) giveTypes(offers, settings);
  // A feed's errors are expected. Text that is no number or no type may be a spelling that we don't know.
  const unread = offers.filter(({ reason = "" }) => reason === NO_TYPE || reason.endsWith('"'));
  if (unread.length > 0)
    notes.push(
      `left out ${counted(unread.length, "quote")} that can't be read, as in row ${unread[0].row}: ${unread[0].reason}`,
    );
  markDuplicates(offers, notes);
  if (isPriced) checkTypes(offers);
  return { offers, measure: source.measure };
}

export function scalePrices(offer: Offer, convert: (value: number) => number): void {
  for (const key of ["price", "bid", "ask"] as const) if (offer[key] !== undefined) offer[key] = convert(offer[key]);
}
