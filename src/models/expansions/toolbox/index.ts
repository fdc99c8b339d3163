export { approximateSnpCall, approximateSnpVol } from "./approximations";
export { gcFrontier } from "./gc-frontier";
export { RISK_PRICES, snpRealWorld, snpRiskNeutral, type MeasureChange, type RiskPrice } from "./measure";
export { snpFrontier } from "./snp-frontier";
export { SnpSum } from "./sum";
export { SNP_FORMS, SnpVariable, type SnpForm } from "./variable";
