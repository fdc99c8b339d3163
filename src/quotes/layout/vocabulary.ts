// The words of a header, as the concepts that they stand for in English and the main European languages.
import { simplified } from "../text/dates";

const WORDS = {
  call: "call calls c ce",
  put: "put puts p pe",
  bid: "bid bids geld achat demande compra demanda denaro bied buy kauf",
  ask: "ask asks asked offer offre brief vente venta oferta lettera laat sell verkauf",
  mid: "mid midpoint middle mark mitte mittel milieu medio",
  last: "last latest ltp close closing cls letzter letzte schluss dernier cloture ultimo ult cierre laatste",
  settle: "settle settlement settl sett sttlm abrechnung abrechnungs compensation compens liquidacion ajuste",
  price: "price prices px prc pr pric kurs preis prix cours precio prezzo preco prijs koers",
  premium: "premium prem pramie praemie prime prima premio",
  strike:
    "strike strikes strk k basispreis ausubungs ausuebungs ausubung exercice ejercicio esercizio exercicio uitoefen",
  exercise: "exercise",
  moneyness: "moneyness",
  offset: "offset offsets relative",
  implied:
    "iv ivs ivm implied impl imp implizite implicite implicita volatility volatilities volatilitat volatilitaet volatilite volatilidad volatilita vola sigma σ",
  vol: "vol vols",
  normal: "normal bachelier nvol",
  bp: "bp bps",
  volume: "volume volm volumen volumes umsatz contracts",
  interest: "interest int",
  oi: "oi",
  open: "open opn",
  expiry:
    "expiry expiries expiration expirations expire expires expir exp ex xpry maturity maturities verfall verfalls falligkeit faelligkeit laufzeit restlaufzeit echeance maturite vencimiento vencimento scadenza expiratie tenor term delivery",
  month: "month monat mois mes",
  date: "date dt datum fecha data asof stichtag handelstag",
  day: "day tag",
  time: "time timestamp datetime unix unixtime readtime updated snapshot zeit uhrzeit heure hora",
  quote: "quote quotes quoted valuation pricing business pulled",
  trade: "trade traded trad sale",
  trading: "trading",
  days: "days dte dtm tage jours dias giorni",
  years: "years yrs t ttm tte tau yte jahre annees anos",
  type: "type typ tp tipo cp pc right flag side kind art sens",
  symbol: "symbol sym symb ticker contract instrument name code description series ric osi occ alias product",
  root: "root class",
  underlying: "underlying underlier und undl undrlyg ul stock stk spot index basiswert jacent subyacente sottostante",
  forward: "forward forwards fwd future futures fut",
  rate: "rate rates r riskfree rf zins zinssatz taux tasa domestic",
  dividend: "dividend dividends div dividende dividendo q foreign",
  discount: "discount df",
  style: "style",
  am: "am",
  // Each of these makes a column something that we don't read.
  other:
    "size sz qty quantity amount anzahl menge taille quantite cantidad change chg chng net var variation veranderung high low prev previous prior vortag delta gamma vega theta rho exch exchange condition creation created listing tick multiplier distance spread intrinsic extrinsic theo theoretical points pts historical hist id count ratio yesterday",
  // These add nothing.
  filler:
    "option options optn opt best of to the de d du in per as at pct percent usd eur factor yield risk free daily ref sous eod black value",
};

export type Concept = keyof typeof WORDS;

const CONCEPTS = new Map(
  Object.entries(WORDS).flatMap(([concept, words]) =>
    words.split(" ").map((word) => [word, concept as Concept] as const),
  ),
);
const LONGEST_HEADER = 60;
/** The short words that may be run together with another: "cbid", "exdate", "bidiv". */
const JOINING = /^(c|p|ex|iv|px|cp|oi|to|of)$/;

/** The fewest known words that spell `text`, as in "openinterest". */
function segments(text: string): string[] | undefined {
  const best: (string[] | undefined)[] = [[]];
  for (let end = 1; end <= text.length; end++) {
    for (let start = 0; start < end; start++) {
      const [before, word] = [best[start], text.slice(start, end)];
      if (!before || !CONCEPTS.has(word) || (word.length < 3 && !JOINING.test(word))) continue;
      if (before.length + 1 < (best[end]?.length ?? Infinity)) best[end] = [...before, word];
    }
  }
  return best[text.length];
}

export interface Meaning {
  readonly concepts: ReadonlySet<Concept>;
  /** How many words are not in the vocabulary. */
  readonly unknown: number;
}

function meaningOfWords(text: string): Meaning {
  const concepts = new Set<Concept>();
  let unknown = 0;
  for (const token of simplified(text).match(/\p{L}+/gu) ?? []) {
    const words = CONCEPTS.has(token) ? [token] : segments(token);
    if (!words) unknown++;
    for (const word of words ?? []) concepts.add(CONCEPTS.get(word) ?? "filler");
  }
  concepts.delete("filler");
  return { concepts, unknown };
}

export function meaningOf(header: string): Meaning {
  if (header.length > LONGEST_HEADER) return { concepts: new Set(), unknown: 1 };
  const whole = meaningOfWords(header);
  if (whole.unknown === 0) return whole;
  const atCapitals = meaningOfWords(header.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"));
  return atCapitals.concepts.size > whole.concepts.size ? atCapitals : whole;
}
