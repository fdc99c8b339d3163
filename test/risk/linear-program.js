// The bounds' problem stated afresh for HiGHS, over the probabilities of atoms: at 0, at each strike, on either side
// of the digital's strike, and a vanishing one so far out that it adds only to the mean and to every call.
import loadHighs from "highs";

const sum = (terms) => terms.map(([size, name]) => `${size < 0 ? "-" : "+"} ${Math.abs(size)} ${name}`).join("\n ");

function programOf({ forward, discount, quotes }, levels, objective, slack) {
  const atoms = (payout) => levels.map((level, atom) => [payout(level), `p${atom}`]).filter(([size]) => size !== 0);
  const rows = quotes.flatMap(({ strike, type, price, bid = price, ask = price }, index) => {
    const value = atoms((level) => Math.max(type === "call" ? level - strike : strike - level, 0));
    if (type === "call") value.push([1, "far"]);
    return [
      `${sum(slack ? [...value, [1, `b${index}`]] : value)} >= ${bid / discount}`,
      `${sum(slack ? [...value, [-1, `a${index}`]] : value)} <= ${ask / discount}`,
    ];
  });
  rows.push(`${sum(atoms(() => 1))} = 1`, `${sum([...atoms((level) => level), [1, "far"]])} = ${forward}`);
  return `Minimize\n obj: ${sum(objective)}\nSubject To\n${rows.map((row, index) => ` c${index}: ${row}`).join("\n")}\nEnd`;
}

export async function startOracle() {
  const highs = await loadHighs();
  const minimum = (program) => {
    const result = highs.solve(program, { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 });
    if (result.Status !== "Optimal") throw new Error(`HiGHS: ${result.Status}`);
    return result.ObjectiveValue;
  };
  const levelsOf = (chain) => [0, ...chain.quotes.map((quote) => quote.strike)];
  return {
    bounds(chain, strike) {
      const levels = [...levelsOf(chain), strike, strike];
      const pays = levels.map((level, atom) => [Number(level > strike || atom === levels.length - 1), `p${atom}`]);
      const extreme = (sign) => {
        const objective = pays.map(([size, name]) => [sign * size, name]);
        return sign * chain.discount * minimum(programOf(chain, levels, objective, false));
      };
      return { low: extreme(1), high: extreme(-1) };
    },
    leastWidening(chain) {
      const objective = chain.quotes.flatMap((_, index) => [`a${index}`, `b${index}`].map((name) => [1, name]));
      return chain.discount * minimum(programOf(chain, levelsOf(chain), objective, true));
    },
  };
}
