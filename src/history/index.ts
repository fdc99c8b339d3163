export * from "./day";
export type { ExpiryFit, HistoryExpiry } from "./expiry";
export type { DayIndices } from "./indices";
export * from "./out-of-sample";
export { HISTORY_OPTIONS, historySettings, type HistorySettings } from "./settings";
export * from "./shared-snp";
export * from "./split";
export * from "./tables";
