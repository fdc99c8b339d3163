import { unpack } from "./packed";
export const tasks = { hold: unpack };
export type Tasks = typeof tasks;
