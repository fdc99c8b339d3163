import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Pane } from "./pane";

export const PaneContext = createContext<Pane | undefined>(undefined);

/** The whole pane renders again when its state changes, so a view reads `store.state` as it stands. */
export const usePane = (): Pane => useContext(PaneContext)!;
