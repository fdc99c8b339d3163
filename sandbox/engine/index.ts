// Makes Univer's formula engine run the add-in's functions as Excel does. Some of this reaches into Univer's internals,
// which is why package.json pins its version; the browser tests say whether a newer one still fits.
import {
  ICalculateFormulaService,
  IDescriptionService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type Injector } from "@univerjs/presets";
import type { AddInFunction } from "../addin/load";
import { SlowCalls } from "../addin/slow-calls";
import { keepTextsWhole } from "./array-constants";
import { helpFor, HostedFunction } from "./hosted-function";
import { followSpillChains } from "./spill-chains";
import { addSpillOperator } from "./spill-operator";
import { keepBranchesWhole } from "./whole-branches";

/** Univer starts a calculation 10 ms after an edit. */
const QUIET_MS = 30;

let isCalculating = false;
let calculations = 0;
let slowCalls: SlowCalls | undefined;

/** Resolves once every edit made so far shows in the cells, the results of long calls included. */
export async function calculated(): Promise<void> {
  let seen: number;
  do {
    seen = isCalculating ? -1 : calculations;
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
  } while (seen !== calculations || isCalculating || slowCalls?.outstanding);
}

export function hostFunctions(injector: Injector, functions: readonly AddInFunction[]): void {
  const commands = injector.get(ICommandService);
  const calls = (slowCalls = new SlowCalls(() => {
    commands.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, {}, { onlyLocal: true });
  }));
  injector.get(IFunctionService).registerExecutors(...functions.map((addIn) => new HostedFunction(addIn, calls)));
  injector.get(IDescriptionService).registerDescriptions(functions.map(helpFor));
  keepTextsWhole();
  keepBranchesWhole();
  addSpillOperator(injector);
  followSpillChains(injector);

  const calculator = injector.get(ICalculateFormulaService);
  const execute = calculator.execute.bind(calculator);
  let wasStopped = false;
  const stop = calculator.stopFormulaExecution.bind(calculator);
  calculator.stopFormulaExecution = () => {
    wasStopped = true;
    stop();
  };
  calculator.execute = async (config) => {
    [isCalculating, wasStopped] = [true, false];
    calls.beginCalculation();
    try {
      await execute({ ...config, forceCalculate: config.forceCalculate || calls.outstanding });
    } finally {
      // A stopped calculation did not reach every formula, and Univer starts it again.
      if (!wasStopped) calls.endCalculation();
      isCalculating = false;
      calculations++;
    }
  };
}
