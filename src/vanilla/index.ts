export * from "./american";
export * from "./bachelier";
export { blackDensity, blackExercise, blackTotalVega, blackValue, logRatio } from "./black";
export * from "./checked";
export * from "./fx-delta";
export * from "./implied-vol";
export * from "./payoff";
