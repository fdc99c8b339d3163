import type { Model } from "../model";
import { SABR } from "./sabr";
import { SVI } from "./svi";

export { SABR, SABR_FORMULAS, type SabrFormula, type SabrValues } from "./sabr";
export { SVI, type SviValues } from "./svi";

export const SMILE_MODELS: readonly Model[] = [SABR, SVI];
