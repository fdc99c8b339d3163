export * from "./bachelier";
export { blackDensity, blackExercise, blackTotalVega, blackValue, logRatio } from "./black";
export * from "./checked";
export * from "./implied-vol";
export * from "./payoff";
