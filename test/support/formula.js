// Evaluates a formula made of calls, numbers, text, array constants and names, through `call` of ./excel.js.
const TOKEN = /"[^"]*"|[-+]?[\d.]+(?:e[-+]?\d+)?|[A-Za-z][\w.]*|\S/g;

export async function evaluate(formula, call, names) {
  const tokens = formula.slice(1).match(TOKEN);

  async function listUntil(end, item) {
    const items = [];
    while (tokens[0] !== end) {
      items.push(await item());
      if (tokens[0] === "," || tokens[0] === ";") items.push(tokens.shift());
    }
    tokens.shift();
    return items;
  }

  async function term() {
    if (tokens[0] === ",") return { value: null };
    const token = tokens.shift();
    if (token.startsWith('"')) return { value: token.slice(1, -1) };
    if (!Number.isNaN(Number(token))) return { value: Number(token) };
    if (token === "{") {
      const rows = [[]];
      for (const item of await listUntil("}", term)) {
        if (item === ";") rows.push([]);
        else if (item !== ",") rows.at(-1).push(item.value);
      }
      return { value: rows };
    }
    if (tokens[0] !== "(") {
      if (!(token in names)) throw new Error(`${formula} uses the unknown name ${token}.`);
      return { value: names[token] };
    }
    tokens.shift();
    const values = (await listUntil(")", term)).filter((item) => item !== ",").map(({ value }) => value);
    return { value: await call(token, ...values) };
  }

  return (await term()).value;
}
