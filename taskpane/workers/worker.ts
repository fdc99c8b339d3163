// dist/taskpane-worker.js.
import { expose } from "comlink";
import { tasks } from "./tasks";

expose(tasks);
