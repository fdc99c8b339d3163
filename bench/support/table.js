// The tables that the benchmarks print.

/** Two fits that stop at the same minimum differ by about their tolerances. */
const SAME_ERROR = 1.001;
const HEADER = ["work", "ours", "peer", "its time", "speed-up", "our error", "its error", "target", "met"];

function duration(seconds) {
  const [factor, unit] = seconds < 1e-6 ? [1e9, "ns"] : seconds < 1e-4 ? [1e6, "µs"] : [1e3, "ms"];
  return `${Number((factor * seconds).toPrecision(3))} ${unit}`;
}

const errorText = (error) => (Number.isFinite(error) ? (error === 0 ? "0" : error.toExponential(3)) : "");

function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column] ?? "").length)));
  const line = (row) => row.map((cell, column) => String(cell).padEnd(widths[column])).join("  ");
  console.log(`\n${title}\n${rows.map((row) => line(row).trimEnd()).join("\n")}`);
}

/** `speedUp` is the least that meets the target. A row without one is only for information. */
function comparisonRow({ work, ours, peerName, peer, speedUp }) {
  if (!peer)
    return [work, duration(ours.seconds), peerName ?? "", peerName ? "skipped" : "", "", errorText(ours.error)];
  const ratio = peer.seconds / ours.seconds;
  const isLessAccurate = !(ours.error <= SAME_ERROR * peer.error);
  const verdict = isLessAccurate ? "NO: larger error" : ratio >= speedUp ? "yes" : "NO";
  return [
    ...[work, duration(ours.seconds), peerName, duration(peer.seconds), ratio.toFixed(2)],
    ...[errorText(ours.error), errorText(peer.error)],
    ...(speedUp ? [speedUp.toFixed(2), verdict] : []),
  ];
}

const printComparisons = (title, comparisons) => printTable(title, [HEADER, ...comparisons.map(comparisonRow)]);

module.exports = { duration, printComparisons, printTable, SAME_ERROR };
