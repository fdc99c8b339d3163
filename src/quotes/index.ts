export * from "./chain";
export { readFileCells } from "./file";
export * from "./options";
export * from "./read";
