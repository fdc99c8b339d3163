export * from "./cells";
export * from "./domains";
export * from "./errors";
export * from "./nearest";
export * from "./options";
export * from "./wording";
