package io.putback.methods.regression.network;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.numerics.RowBlocks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Fills with the mean output of some networks.
 *
 * @param constantSlots those of columns with one value, which is their fill
 */
record FittedNetworks(MaskedRows rows, List<Network> networks, Set<Integer> constantSlots)
    implements FittedImputer {
  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    int[] incomplete =
        IntStream.range(0, table.rowCount())
            .filter(row -> Arrays.stream(table.row(row)).anyMatch(Double::isNaN))
            .toArray();
    RowBlocks.forEach(
        incomplete,
        context,
        (block, unused) -> {
          float[][] batch = rows.of(table, block);
          List<float[][]> outputs =
              networks.stream().map(network -> network.outputs(batch)).toList();
          for (int i = 0; i < block.length; i++) {
            double[] coded = new double[rows.coding().width()];
            for (float[][] output : outputs) {
              for (int slot = 0; slot < coded.length; slot++) {
                coded[slot] += (double) output[i][slot] / outputs.size();
              }
            }
            constantSlots.forEach(slot -> coded[slot] = 0);
            rows.coding().decode(table, block[i], coded, fills);
          }
        });
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("networks", this));
  }
}
