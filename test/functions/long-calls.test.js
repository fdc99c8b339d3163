// The queue in front of the workers, driven by workers that answer only when the test says.
import { exampleQuotes } from "../../example";
import { startExcel } from "../support/excel";

const quotes = exampleQuotes();
const options = (forward) => `forward=${forward}`;

function startWithWorkers() {
  const workers = [];
  class Worker {
    calls = [];
    constructor(address) {
      this.address = address;
      workers.push(this);
    }
    postMessage(call) {
      this.calls.push(call);
    }
    terminate() {
      this.terminated = true;
    }
    answer(data) {
      this.onmessage({ data });
    }
  }
  const { call } = startExcel({ Worker, document: { currentScript: { src: "https://localhost/functions.js" } } });
  return { workers, fit: (forward) => call("RND.FIT", quotes, null, "BLACK", options(forward)) };
}

test("a fit runs in a worker of the same script, once for all the cells that ask, and is then remembered", async () => {
  const { workers, fit } = startWithWorkers();
  const [first, second] = [fit(100), fit(100)];
  workers[0].answer([["model", "BLACK"]]);
  expect(await Promise.all([first, second, fit(100)])).toEqual(Array(3).fill([["model", "BLACK"]]));
  expect(workers.map(({ address, calls }) => [address, calls.length])).toEqual([["https://localhost/functions.js", 1]]);
});

test("cancelling stops a running fit, drops a waiting one, and lets the next begin", async () => {
  const { workers, fit } = startWithWorkers();
  const [running, , waiting, next] = [100, 101, 102, 103].map(fit);
  waiting.cancel();
  running.cancel();
  expect(workers.map(({ terminated }) => Boolean(terminated))).toEqual([true, false, false]);
  expect(workers[2].calls[0].values[3]).toEqual([[options(103)]]);
  workers[2].answer([["t", 1]]);
  expect(await next).toEqual([["t", 1]]);
});

test("a fit that another cell still waits for is not stopped", async () => {
  const { workers, fit } = startWithWorkers();
  const [first, second] = [fit(100), fit(100)];
  first.cancel();
  workers[0].answer([["t", 1]]);
  expect(await second).toEqual([["t", 1]]);
});

test("a worker that dies gives #N/A, which is not remembered", async () => {
  const { workers, fit } = startWithWorkers();
  const doomed = fit(100);
  workers[0].answer("ready");
  workers[0].onerror();
  expect(await doomed).toMatchObject({ error: "#N/A" });
  fit(100);
  expect(workers[1].calls).toHaveLength(1);
});

test("where a worker can't start, the fit runs in place", async () => {
  const { workers, fit } = startWithWorkers();
  const result = fit(100);
  workers[0].onerror();
  expect((await result)[0]).toEqual(["model", "BLACK"]);
});

test("the memory of results is bounded: the oldest goes first", async () => {
  const { workers, fit } = startWithWorkers();
  const large = Array(50_000).fill(["label", 1]);
  for (let forward = 100; forward < 105; forward++) {
    const result = fit(forward);
    workers[0].answer(large);
    await result;
  }
  fit(104);
  expect(workers[0].calls).toHaveLength(5);
  fit(100);
  expect(workers[0].calls).toHaveLength(6);
});
