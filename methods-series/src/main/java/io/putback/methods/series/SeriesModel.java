package io.putback.methods.series;

/**
 * All that was learned of one column.
 *
 * @param constant whether it has one value in each unit
 * @param alone its regression on the time, which gives the first fills
 * @param joint its regression on the other units and columns too
 */
record SeriesModel(
    String name,
    ColumnScale scale,
    boolean constant,
    ColumnRegression alone,
    ColumnRegression joint) {}
