package io.putback.methods.likelihood.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.methods.likelihood.Tables;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class ConditionalTest {
  @Test
  void theLinesOfAPatternGiveTheMeansOfEachRowAlone() {
    Context context = Context.seeded(0);
    for (int width = 1; width <= PatternRegressions.MOST_COLUMNS; width++) {
      Table table = Tables.withHoles(Tables.normal(600, width, 0.6, width), 0.4, width);
      Coding coding = ModelColumns.coding(table, Em.LABEL_SLOTS);
      double[][] root = new double[width + 3][];
      RandomGenerator random = new SplittableRandom(width);
      Arrays.setAll(root, i -> random.doubles(table.columnCount(), -1, 1).toArray());
      RealMatrix matrix = MatrixUtils.createRealMatrix(root);
      MultivariateNormal model =
          MultivariateNormal.of(
              random.doubles(width).toArray(), matrix.transpose().multiply(matrix).getData());
      NormalRows plain = new NormalRows(coding, NormalRows.shares(table), model);
      Table expected = NormalRows.fill(List.of(plain), table, context).table();
      Table found = new PatternRegressions(coding, model).fill(table, context).table();
      for (int j = 0; j < width; j++) {
        assertArrayEquals(expected.column(j).values(), found.column(j).values(), 1e-9);
      }
    }
  }

  @Test
  void agreesWithTheTextbookFormulasOnTheKnownBlock() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int width = 2 + random.nextInt(12);
      double[][] cells = new double[width + 3][];
      Arrays.setAll(cells, i -> random.doubles(width, -1, 1).toArray());
      RealMatrix root = MatrixUtils.createRealMatrix(cells);
      RealMatrix covariance = root.transpose().multiply(root);
      double[] mean = random.doubles(width).toArray();
      double[] row = random.doubles(width).map(x -> x < 0.4 ? Double.NaN : x).toArray();
      row[trial % width] = Double.NaN;
      row[(trial + 1) % width] = 2;
      HolePattern holes = HolePattern.of(row);
      int[] known = holes.known();
      int[] missing = holes.missing();
      LUDecomposition block = new LUDecomposition(covariance.getSubMatrix(known, known));
      RealMatrix slopes =
          covariance.getSubMatrix(missing, known).multiply(block.getSolver().getInverse());
      RealVector offsets =
          MatrixUtils.createRealVector(
              Arrays.stream(known).mapToDouble(j -> row[j] - mean[j]).toArray());
      RealMatrix residual =
          covariance
              .getSubMatrix(missing, missing)
              .subtract(slopes.multiply(covariance.getSubMatrix(known, missing)));

      MultivariateNormal normal = MultivariateNormal.of(mean, covariance.getData());
      ConditionalNormal conditional = new ConditionalNormal(width);
      conditional.given(normal, holes, row);
      assertEquals(
          offsets.dotProduct(block.getSolver().solve(offsets)),
          conditional.distance(normal, holes),
          1e-8);
      assertEquals(Math.log(block.getDeterminant()), conditional.logDeterminant(normal), 1e-9);
      for (int i = 0; i < missing.length; i++) {
        assertEquals(
            mean[missing[i]] + slopes.operate(offsets).getEntry(i), conditional.means()[i], 1e-9);
        assertArrayEquals(
            residual.getRow(i), Arrays.copyOf(conditional.covariance()[i], missing.length), 1e-9);
      }
    }
  }
}
