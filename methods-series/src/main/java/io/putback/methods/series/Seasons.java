package io.putback.methods.series;

import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The seasons of a series, found in the periodogram of its innovations: first those of the
 * calendar, then any other peak.
 *
 * @param periods in steps
 * @param frequencies every harmonic in use, in cycles per step
 * @param wandering the strongest few, which may change over time
 */
record Seasons(double[] periods, double[] frequencies, double[] wandering) {
  static final Seasons NONE = new Seasons(new double[0], new double[0], new double[0]);

  private static final int MOST_SEASONS = 3;
  private static final int MOST_HARMONICS = 42;
  private static final int MOST_WANDERING = 6;
  private static final int MOST_GRID = 1 << 16;

  /** Noise has a power of 1 at every frequency, and a harmonic has to pay for itself. */
  private static final double COST = 1.6;

  private static final double EVIDENCE = 5;

  /** These, and then what is new in others. */
  Seasons plus(Seasons more, TimeAxis axis) {
    if (frequencies.length == 0) {
      return more;
    }
    double[] fresh =
        Arrays.stream(more.frequencies)
            .filter(
                own ->
                    Arrays.stream(frequencies)
                        .noneMatch(taken -> Math.abs(taken - own) < 2 / axis.span()))
            .toArray();
    return fresh.length == 0
        ? this
        : new Seasons(
            DoubleStream.concat(Arrays.stream(periods), Arrays.stream(more.periods))
                .distinct()
                .toArray(),
            DoubleStream.concat(Arrays.stream(frequencies), Arrays.stream(fresh)).toArray(),
            wandering);
  }

  private record Season(double period, double[] frequencies, double gain) {}

  /** Seasons of the given periods, each with all its harmonics. */
  static Seasons given(double[] periods) {
    double[] sorted = Arrays.stream(periods).sorted().toArray();
    List<Double> all = new ArrayList<>();
    for (double period : sorted) {
      for (int k = 1; k <= Math.min(period / 2, MOST_HARMONICS); k++) {
        double frequency = k / period;
        if (all.stream().noneMatch(taken -> Math.abs(taken - frequency) < 1e-12)) {
          all.add(frequency);
        }
      }
    }
    double[] frequencies = all.stream().mapToDouble(Double::doubleValue).toArray();
    int wandering = sorted.length == 0 ? 0 : (int) Math.min(sorted[0] / 2, MOST_WANDERING);
    return new Seasons(sorted, frequencies, Arrays.copyOf(frequencies, wandering));
  }

  /** {@code white} has standardised innovations, and 0 at the holes. */
  static Seasons in(double[] white, TimeAxis axis, Clock clock) {
    Periodogram periodogram = Periodogram.of(white, axis);
    List<Season> found = new ArrayList<>();
    List<Double> calendar = new ArrayList<>(clock.calendar());
    while (found.size() < MOST_SEASONS) {
      Season best = strongest(calendar, periodogram, found);
      double peak = periodogram.peak(found);
      Season other = strongest(multiples(peak, axis.span()), periodogram, found);
      // A peak was picked among many frequencies, and pays for that too.
      if (other.gain - StrictMath.log(axis.span() + 1) > best.gain) {
        best =
            new Season(other.period, other.frequencies, other.gain - StrictMath.log(axis.span()));
      }
      if (best.gain < EVIDENCE) {
        break;
      }
      found.add(shortest(best, calendar, periodogram, found));
    }
    return of(found, periodogram);
  }

  /** The day is taken before the week that holds it. */
  private static Season shortest(
      Season best, List<Double> calendar, Periodogram periodogram, List<Season> found) {
    for (double period : calendar) {
      double times = best.period / period;
      if (times > 1.5 && Math.abs(times - Math.rint(times)) < 1e-6) {
        Season inner = season(period, periodogram, found);
        if (inner.gain > Math.max(EVIDENCE, best.gain / 2) && period > 4) {
          return inner;
        }
      }
    }
    return best;
  }

  private static Seasons of(List<Season> found, Periodogram periodogram) {
    // A season that is long beside the series cannot be told from drift when it changes.
    double[] wandering =
        found.stream()
            .filter(season -> season.period <= 100 && 4 * season.period <= periodogram.axis.span())
            .limit(1)
            .flatMapToDouble(season -> Arrays.stream(season.frequencies).limit(MOST_WANDERING))
            .toArray();
    return new Seasons(
        found.stream().mapToDouble(Season::period).toArray(),
        found.stream().flatMapToDouble(season -> Arrays.stream(season.frequencies)).toArray(),
        wandering);
  }

  /** A peak may be any harmonic of its season, which is most often a whole number of steps. */
  private static List<Double> multiples(double frequency, double span) {
    List<Double> periods = new ArrayList<>();
    for (int harmonic = 1; harmonic <= 4 && frequency > 0; harmonic++) {
      double period = harmonic / frequency;
      boolean whole = Math.abs(harmonic / Math.rint(period) - frequency) < 0.3 / span;
      periods.add(whole ? Math.rint(period) : period);
    }
    return periods;
  }

  private static Season strongest(List<Double> periods, Periodogram power, List<Season> found) {
    return periods.stream()
        .map(period -> season(period, power, found))
        .reduce(new Season(0, new double[0], 0), (a, b) -> b.gain > a.gain ? b : a);
  }

  /** The first harmonics of a period, as many as pay, less those that are in use. */
  private static Season season(double period, Periodogram periodogram, List<Season> found) {
    int most =
        1.5 * period > periodogram.axis.span() ? 0 : (int) Math.min(period / 2, MOST_HARMONICS);
    double[] powers = periodogram.harmonics(1 / period, most);
    DoubleStream.Builder fresh = DoubleStream.builder();
    double gain = 0;
    double bestGain = 0;
    int count = 0;
    int bestCount = 0;
    // A period whose first harmonics are empty is only a multiple of the true one.
    for (int k = 1; k <= most && (gain > -2 * COST || most <= 12); k++) {
      if (!periodogram.isTaken(k / period, found)) {
        fresh.add(k / period);
        count++;
        gain += powers[k - 1] - COST;
        if (gain > bestGain) {
          bestGain = gain;
          bestCount = count;
        }
      }
    }
    return new Season(
        period,
        fresh.build().limit(most <= 12 && bestCount > 1 ? count : bestCount).toArray(),
        bestGain);
  }

  /** {@code total} is the power of noise. */
  private record Periodogram(double[] white, TimeAxis axis, double total) {
    /** Units move together, so a step counts once however many of them are seen at it. */
    static Periodogram of(double[] white, TimeAxis axis) {
      Map<Double, Double> steps = new TreeMap<>();
      for (int at = 0; at < white.length; at++) {
        steps.merge(Math.rint(axis.time(at)), white[at], Double::sum);
      }
      double together = steps.values().stream().mapToDouble(sum -> sum * sum).sum();
      return new Periodogram(
          white, axis, Math.max(together, Vectors.dot(white, white)) + Double.MIN_NORMAL);
    }

    boolean isTaken(double frequency, List<Season> found) {
      return found.stream()
          .flatMapToDouble(season -> Arrays.stream(season.frequencies))
          .anyMatch(
              taken -> Math.abs(taken - frequency) < Math.max(2 / axis.span(), 1e-3 * frequency));
    }

    /** The power at each multiple of a frequency. */
    double[] harmonics(double frequency, int count) {
      double[] cosines = new double[count];
      double[] sines = new double[count];
      for (int at = 0; at < white.length && count > 0; at++) {
        if (white[at] != 0 && !Double.isNaN(axis.time(at))) {
          double cos = Wave.cos(frequency * axis.time(at));
          double sin = Wave.sin(frequency * axis.time(at));
          double real = white[at];
          double imaginary = 0;
          for (int k = 0; k < count; k++) {
            double turned = real * cos - imaginary * sin;
            imaginary = real * sin + imaginary * cos;
            real = turned;
            cosines[k] += real;
            sines[k] += imaginary;
          }
        }
      }
      Arrays.setAll(cosines, k -> (cosines[k] * cosines[k] + sines[k] * sines[k]) / total);
      return cosines;
    }

    /** The frequency with the most power that is not in use and has three cycles; 0 if none. */
    double peak(List<Season> found) {
      double first = Double.POSITIVE_INFINITY;
      for (int at = 0; at < white.length; at++) {
        first = axis.time(at) < first ? axis.time(at) : first;
      }
      int size = Integer.highestOneBit((int) Math.min(MOST_GRID, 16 * axis.span() + 16));
      double[][] grid = new double[2][size];
      for (int at = 0; at < white.length; at++) {
        if (axis.time(at) - first < size / 4.0) {
          grid[0][(int) Math.rint(axis.time(at) - first)] += white[at];
        }
      }
      FastFourierTransformer.transformInPlace(
          grid, DftNormalization.STANDARD, TransformType.FORWARD);
      double most = 0;
      double peak = 0;
      for (int bin = (int) Math.ceil(3 * size / axis.span()); bin <= size / 2; bin++) {
        double power = grid[0][bin] * grid[0][bin] + grid[1][bin] * grid[1][bin];
        if (power > most && !isTaken((double) bin / size, found)) {
          most = power;
          peak = (double) bin / size;
        }
      }
      return peak;
    }
  }
}
