import type { Model } from "../model";
import { EDGEWORTH } from "./edgeworth";
import { GH } from "./gh";
import { GC, HERMITE } from "./gram-charlier";
import { SNP } from "./snp";

export { EDGEWORTH, type EdgeworthValues } from "./edgeworth";
export { GH, type GhValues } from "./gh";
export { GC, HERMITE, type GcValues, type HermiteValues } from "./gram-charlier";
export { SNP, type SnpValues } from "./snp";
export * from "./toolbox";

export const EXPANSION_MODELS: readonly Model[] = [EDGEWORTH, HERMITE, GC, SNP, GH];
