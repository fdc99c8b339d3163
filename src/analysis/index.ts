export * from "./arbitrage";
export * from "./check";
export * from "./greeks";
export * from "./moments";
export * from "./quantile";
export * from "./support";
export * from "./table";
export * from "./valid-range";
