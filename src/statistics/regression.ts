// Ordinary least squares by Gram and Schmidt's QR decomposition, with the classical standard errors.
import { InputError, NoAnswerError } from "../input";
import type { Series } from "./series";
import { studentTails } from "./significance";

export interface Coefficient {
  readonly name: string;
  readonly estimate: number;
  readonly standardError: number;
  readonly statistic: number;
  readonly pValue: number;
}

export interface Regression {
  readonly coefficients: readonly Coefficient[];
  readonly residuals: readonly number[];
  readonly residualSquares: number;
  /** The residuals' degrees of freedom. */
  readonly freedom: number;
  /** Without an intercept, of the squares about 0. */
  readonly rSquared: number;
  readonly adjustedRSquared: number;
}

/** A regressor is redundant if those before it explain all but this share of its length. */
const COLLINEAR = 1e-10;

const dot = (first: readonly number[], second: readonly number[]) =>
  first.reduce((sum, value, index) => sum + value * second[index], 0);

export const sumOfSquares = (values: readonly number[]) => dot(values, values);

/** Takes the basis's directions out of `vector`, and returns how much of each. A second pass removes the first's rounding. */
function removeComponents(vector: number[], basis: readonly number[][]): number[] {
  const coordinates = basis.map(() => 0);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((direction, index) => {
      const along = dot(vector, direction);
      coordinates[index] += along;
      for (let row = 0; row < vector.length; row++) vector[row] -= along * direction[row];
    });
  }
  return coordinates;
}

/** An orthonormal basis of the terms, and each of its directions as a combination of the terms: Q, and R's inverse. */
function orthonormalise(terms: readonly Series[]): { basis: number[][]; recipes: number[][] } {
  const basis: number[][] = [];
  const recipes: number[][] = [];
  terms.forEach(({ name, values }, index) => {
    const rest = [...values];
    const coordinates = removeComponents(rest, basis);
    const length = Math.sqrt(sumOfSquares(rest));
    if (length <= COLLINEAR * Math.sqrt(sumOfSquares(values))) {
      throw new NoAnswerError(`${name} is constant, or a combination of other columns. Leave it out.`);
    }
    const removed = (term: number) => recipes.reduce((sum, recipe, each) => sum + coordinates[each] * recipe[term], 0);
    recipes.push(terms.map((_, term) => ((term === index ? 1 : 0) - removed(term)) / length));
    basis.push(rest.map((value) => value / length));
  });
  return { basis, recipes };
}

export function centred(values: readonly number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

export function regress(y: readonly number[], regressors: readonly Series[], withIntercept = true): Regression {
  const terms = withIntercept ? [{ name: "intercept", values: y.map(() => 1) }, ...regressors] : regressors;
  const freedom = y.length - terms.length;
  if (freedom < 1) {
    throw new InputError(
      `${terms.length} coefficients need more than ${y.length} observations. Add rows, or use fewer terms.`,
    );
  }
  const { basis, recipes } = orthonormalise(terms);
  const residuals = [...y];
  const coordinates = removeComponents(residuals, basis);
  const residualSquares = sumOfSquares(residuals);
  const coefficients = terms.map(({ name }, index) => {
    const weights = recipes.map((recipe) => recipe[index]);
    const estimate = dot(weights, coordinates);
    const standardError = Math.sqrt((sumOfSquares(weights) * residualSquares) / freedom);
    const statistic = estimate / standardError;
    return { name, estimate, standardError, statistic, pValue: studentTails(statistic, freedom) };
  });
  const unexplained = residualSquares / sumOfSquares(withIntercept ? centred(y) : y);
  const adjustedRSquared = 1 - (unexplained * (y.length - (withIntercept ? 1 : 0))) / freedom;
  return { coefficients, residuals, residualSquares, freedom, rSquared: 1 - unexplained, adjustedRSquared };
}
