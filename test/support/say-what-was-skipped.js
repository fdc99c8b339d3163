// Jest's summary counts the skipped tests, but does not say why.
import { hasMarketData } from "./market-data";

export default function sayWhatWasSkipped() {
  if (!hasMarketData) console.log("The tests on real quotes were skipped: there is no ../shared/data.");
}
