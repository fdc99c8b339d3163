// The core library. It knows nothing of Office, the DOM or Node.
export * from "./input";
export * from "./vanilla";
export * from "./models";
export * from "./blocks";
export * from "./quotes";
export * from "./analysis";
export * from "./fitting";
export * from "./risk";
export * from "./surface";
export * from "./history";
export * from "./statistics";
