export * from "./chain";
export * from "./options";
