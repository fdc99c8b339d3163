// Ordinary least squares by a QR decomposition, with the classical standard errors.
import { inverse, Matrix, QrDecomposition } from "ml-matrix";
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

export const sumOfSquares = (values: readonly number[]) => values.reduce((sum, value) => sum + value * value, 0);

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
  // Columns of unit length make the test for redundancy blind to their units.
  const lengths = terms.map(({ values }) => Math.sqrt(sumOfSquares(values)) || 1);
  const design = new Matrix(y.map((_, row) => terms.map(({ values }, column) => values[row] / lengths[column])));
  const decomposition = new QrDecomposition(design);
  const triangle = decomposition.upperTriangularMatrix;
  const redundant = triangle.diag().findIndex((pivot) => Math.abs(pivot) < COLLINEAR);
  if (redundant >= 0) {
    throw new NoAnswerError(`${terms[redundant].name} is constant, or a combination of other columns. Leave it out.`);
  }
  const solution = decomposition.solve(Matrix.columnVector([...y]));
  const fitted = design.mmul(solution);
  const residuals = y.map((value, row) => value - fitted.get(row, 0));
  const residualSquares = sumOfSquares(residuals);
  const spread = inverse(triangle);
  const coefficients = terms.map(({ name }, index) => {
    const estimate = solution.get(index, 0) / lengths[index];
    const standardError = Math.sqrt((sumOfSquares(spread.getRow(index)) * residualSquares) / freedom) / lengths[index];
    const statistic = estimate / standardError;
    return { name, estimate, standardError, statistic, pValue: studentTails(statistic, freedom) };
  });
  const unexplained = residualSquares / sumOfSquares(withIntercept ? centred(y) : y);
  const adjustedRSquared = 1 - (unexplained * (y.length - (withIntercept ? 1 : 0))) / freedom;
  return { coefficients, residuals, residualSquares, freedom, rSquared: 1 - unexplained, adjustedRSquared };
}
