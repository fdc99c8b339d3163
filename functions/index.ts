// dist/functions.js. In a page it registers every function; started as a worker, it runs the long ones.
import { registerFunctions } from "./runtime/register";
import { serveCalls } from "./runtime/worker";

if (typeof CustomFunctions === "undefined") serveCalls();
else registerFunctions();
