package io.putback.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/**
 * The parameters of {@link PutbackImputer}, which its {@link PutbackModel} carries too. Spark knows
 * a parameter by its stage and its name, so each is made when it is asked for.
 */
public sealed interface PutbackParams extends Params permits PutbackImputer, PutbackModel {
  default Param<String> method() {
    return new Param<>(uid(), "method", "a method's spec, such as knn:k=5", String.class);
  }

  default Param<String> recipe() {
    return new Param<>(
        uid(),
        "recipe",
        "a recipe in TOML, for bounds, transforms, rules, a time and a unit; parameters that are set override it",
        String.class);
  }

  default StringArrayParam inputCols() {
    return new StringArrayParam(
        this, "inputCols", "the columns to learn from and to fill; by default all that can be");
  }

  default StringArrayParam excludedCols() {
    return new StringArrayParam(this, "excludedCols", "columns that are neither used nor filled");
  }

  default Param<String> groupCol() {
    return new Param<>(
        uid(),
        "groupCol",
        "a column whose groups are each filled from their own rows",
        String.class);
  }

  default IntParam sampleSize() {
    return new IntParam(
        this,
        "sampleSize",
        "the rows sampled from the table, and from each group; by default 20,000, or fewer that hold 2,000,000 cells",
        ParamValidators.gtEq(1));
  }

  default IntParam maxLabels() {
    return new IntParam(
        this,
        "maxLabels",
        "the most labels that a string column to be filled may have",
        ParamValidators.gtEq(2));
  }

  default LongParam seed() {
    return new LongParam(this, "seed", "the seed of the sample, of the method and of draws");
  }

  default BooleanParam rounding() {
    return new BooleanParam(
        this, "rounding", "whether fills are rounded as their column's known cells are");
  }

  default BooleanParam estimate() {
    return new BooleanParam(this, "estimate", "whether the error of the fills is estimated");
  }

  default BooleanParam skipping() {
    return new BooleanParam(
        this,
        "skipping",
        "whether blanks that are found not to apply are left; by default they are filled, with a warning");
  }

  default BooleanParam draw() {
    return new BooleanParam(
        this, "draw", "whether holes get plausible random values instead of best guesses");
  }

  default IntParam imputations() {
    return new IntParam(
        this,
        "imputations",
        "how many completions to draw; each row comes that often, numbered in a column 'imputation'",
        ParamValidators.gtEq(1));
  }

  default BooleanParam intervals() {
    return new BooleanParam(
        this,
        "intervals",
        "whether to add each fill's 90% interval as NAME_lower and NAME_upper, or for a label NAME_probability");
  }
}
