export * from "./autocorrelation";
export * from "./autoregression";
export * from "./ewma";
export { regress, type Coefficient, type Regression } from "./regression";
export * from "./series";
