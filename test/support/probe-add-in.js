// A stand-in for functions.js and functions.json that shows what a host passes to a function, and when it cancels one.
/* global window, CustomFunctions */

const scalar = (name, more) => ({ name, description: `About ${name}.`, ...more });
const range = (name, more) => scalar(name, { dimensionality: "matrix", ...more });
const optional = { optional: true };

const FUNCTIONS = {
  "PROBE.ECHO": { parameters: [range("cells"), scalar("word", optional), range("more", optional)] },
  "PROBE.MANY": { parameters: [scalar("first"), range("others", { repeating: true })] },
  "PROBE.ADD": { parameters: [scalar("left"), scalar("right")] },
  "PROBE.SAME": { parameters: [range("cells")] },
  "PROBE.FAIL": { parameters: [scalar("message")] },
  "PROBE.COUNT": { parameters: [scalar("rows")], options: { cancelable: true } },
  "PROBE.SLOW": { parameters: [scalar("key")], options: { cancelable: true } },
};

function register() {
  const echo = (...values) => JSON.stringify(values.slice(0, -1));
  const failure = (message) => new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, message);
  const probe = (window.probe = { started: [], cancelled: [], finish: {} });
  CustomFunctions.associate("PROBE.ECHO", echo);
  CustomFunctions.associate("PROBE.MANY", echo);
  CustomFunctions.associate("PROBE.ADD", (left, right) => left + right);
  CustomFunctions.associate("PROBE.SAME", (cells) =>
    cells.map((row) => row.map((cell) => (cell < 0 ? failure(`${cell} is negative.`) : cell))),
  );
  CustomFunctions.associate("PROBE.FAIL", (message) => {
    throw failure(message);
  });
  CustomFunctions.associate("PROBE.COUNT", async (rows) => Array.from({ length: rows }, (_, index) => [index + 1]));
  CustomFunctions.associate("PROBE.SLOW", (key, invocation) => {
    probe.started.push(key);
    invocation.onCanceled = () => probe.cancelled.push(key);
    return new Promise((resolve) => (probe.finish[key] = resolve));
  });
}

/** Serves the probes in place of the add-in. Pass it as `prepare` to openSandbox. */
export async function useProbes(page) {
  const functions = Object.entries(FUNCTIONS).map(([id, rest]) => ({
    id,
    name: id,
    description: `Help for ${id}.`,
    ...rest,
  }));
  await page.route("**/functions.json", (route) => route.fulfill({ json: { functions } }));
  await page.route("**/functions.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: `(${register})()` }),
  );
}
