// The functions, from the file that Excel makes its tooltips from.
import { useEffect, useId, useState } from "preact/hooks";
import { Fold, Section } from "../../controls/layout";
import { loadFunctions, type Metadata, type Parameter } from "../../functions-metadata";
import { namespacePrefix } from "../../namespace";
import { counted } from "../../wording";

function signature({ name, parameters }: Metadata): string {
  const spelled = (each: Parameter) =>
    each.repeating ? `${each.name}, …` : each.optional ? `[${each.name}]` : each.name;
  return `=${namespacePrefix()}${name}(${parameters.map(spelled).join(", ")})`;
}

/** Those that have every word of the query, with a match in the name first. */
function search(functions: readonly Metadata[], query: string): Metadata[] {
  const words = query.toLowerCase().split(/\s+/);
  const hasWords = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const textOf = (each: Metadata) =>
    [each, ...each.parameters].map((part) => `${part.name} ${part.description}`).join();
  const byName = functions.filter((each) => hasWords(each.name));
  return [...byName, ...functions.filter((each) => !byName.includes(each) && hasWords(textOf(each)))];
}

export function FunctionList() {
  const id = useId();
  const [functions, setFunctions] = useState<Metadata[] | "failed">([]);
  const [query, setQuery] = useState("");
  useEffect(() => void loadFunctions().then(setFunctions, () => setFunctions("failed")), []);
  const found = functions === "failed" ? [] : search(functions, query);
  return (
    <Section title="Functions">
      <div class="sp-field">
        <label for={id}>Search the functions</label>
        <input id={id} type="search" value={query} onInput={(event) => setQuery(event.currentTarget.value)} />
      </div>
      <p class="sp-hint" aria-live="polite">
        {functions === "failed" ? "The list did not load. Check the connection." : counted(found.length, "function")}
      </p>
      <div class="sp-functions">
        {found.map((each) => (
          <Fold key={each.name} title={namespacePrefix() + each.name} gist={each.description}>
            <code>{signature(each)}</code>
            <dl class="sp-facts">
              {each.parameters.map(({ name, description }) => (
                <>
                  <dt>{name}</dt>
                  <dd>{description}</dd>
                </>
              ))}
            </dl>
            {/* helpUrl names Excel's address for the site, and the sandbox may be served from another. */}
            <a href={each.helpUrl.split("/").at(-1)} target="_blank" rel="noopener">
              {each.name} in the reference, with an example
            </a>
          </Fold>
        ))}
      </div>
    </Section>
  );
}
