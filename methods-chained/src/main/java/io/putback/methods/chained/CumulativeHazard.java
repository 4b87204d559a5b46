package io.putback.methods.chained;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Breslow's cumulative baseline hazard: at each time, the events over the risk of the rows still at
 * risk. With equal risks it is the Nelson-Aalen estimate.
 */
final class CumulativeHazard {
  private final double[] times;
  private final double[] hazards;

  /** Each array has a value for each row; an event is 1 and a censored time 0. */
  CumulativeHazard(double[] rowTimes, double[] events, double[] risks) {
    double[] sorted = Arrays.stream(rowTimes).map(time -> time + 0.0).sorted().toArray();
    times =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    hazards = new double[times.length];
    double[] atRisk = new double[times.length + 1];
    for (int row = 0; row < rowTimes.length; row++) {
      int place = Arrays.binarySearch(times, rowTimes[row] + 0.0);
      hazards[place] += events[row];
      atRisk[place] += risks[row];
    }
    for (int place = times.length - 1; place >= 0; place--) {
      atRisk[place] += atRisk[place + 1];
    }
    for (int place = 0; place < times.length; place++) {
      hazards[place] = hazards[place] / atRisk[place] + (place == 0 ? 0 : hazards[place - 1]);
    }
  }

  double at(double time) {
    int found = Arrays.binarySearch(times, time + 0.0);
    int place = found >= 0 ? found : -found - 2;
    return place < 0 ? 0 : hazards[place];
  }
}
