// A desk's site may put a namespace before every function. `stateprice site` then names it in the page's head.

/** Text in double quotes, a sheet's name in single quotes, or a name that is being called. */
const TOKEN = /"[^"]*"|'[^']*'|[\w.]+(?=\()/g;

/** "DESK." or "". */
export function namespacePrefix(): string {
  const namespace = document.querySelector<HTMLMetaElement>('meta[name="stateprice-namespace"]')?.content;
  return namespace ? `${namespace}.` : "";
}

/** The formula as this page's workbook spells it. `functionNames` are those in functions.json. */
export function withNamespace(formula: string, functionNames: readonly string[]): string {
  return formula.replace(TOKEN, (token) => (functionNames.includes(token) ? namespacePrefix() + token : token));
}
