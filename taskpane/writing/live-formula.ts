// The RND.FIT formula that makes the same fit as the pane did.
import type { Typed } from "../state/settings";
import { reference, type Area } from "../workbook/area";

/** Excel's limit on one piece of text in a formula. */
const LONGEST_LITERAL = 255;

/** Doubling the quotation marks keeps any text inside its literal. */
function literal(text: string): string {
  const parts = text.match(new RegExp(`[^]{1,${LONGEST_LITERAL}}`, "g")) ?? [""];
  return parts.map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}

function expiryArgument(expiry: string | number | undefined): string {
  if (typeof expiry === "number") return String(expiry);
  const date = /^(\d{4})-(\d\d)-(\d\d)$/.exec(expiry ?? "");
  return date ? `DATE(${date.slice(1).map(Number).join(",")})` : literal(expiry ?? "");
}

export function liveFormula(quotes: Area, expiry: string | number | undefined, model: string, options: Typed): string {
  const text = Object.entries(options)
    .map(([label, value]) => `${label}=${value}`)
    .join("; ");
  const parts = [reference(quotes), expiryArgument(expiry), literal(model), ...(text === "" ? [] : [literal(text)])];
  return `=RND.FIT(${parts.join(",")})`;
}
