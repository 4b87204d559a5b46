package io.putback.formats.settings;

import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.formats.spelling.DateText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A column's type as the user or the file declares it. */
public record DeclaredType(
    ColumnType type,
    List<String> levels,
    DateText.@Nullable Order order,
    String reason,
    double period) {
  private static final String REASON = "set by --type";
  private static final String NAMES =
      "numeric angle categorical ordinal:low<mid<high date date:dmy date:mdy date:ymd ignore";

  /** A type whose values do not wrap. */
  public DeclaredType(
      ColumnType type, List<String> levels, DateText.@Nullable Order order, String reason) {
    this(type, levels, order, reason, 0);
  }

  /** Whether the user set it, and not the file. */
  public boolean isGiven() {
    return reason.equals(REASON);
  }

  public static DeclaredType parse(String column, String text) {
    int colon = text.indexOf(':');
    String name = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
    if (name.equals("ordinal")) {
      return ordinal(column, colon < 0 ? "" : text.substring(colon + 1));
    }
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "numeric" -> of(ColumnType.NUMERIC, null);
      case "angle" -> new DeclaredType(ColumnType.NUMERIC, List.of(), null, REASON, 360);
      case "categorical" -> of(ColumnType.CATEGORICAL, null);
      case "ignore" -> of(ColumnType.IGNORED, null);
      case "date" -> of(ColumnType.DATE, null);
      case "date:dmy" -> of(ColumnType.DATE, DateText.Order.DMY);
      case "date:mdy" -> of(ColumnType.DATE, DateText.Order.MDY);
      case "date:ymd" -> of(ColumnType.DATE, DateText.Order.YMD);
      default -> throw OptionException.unknown("type", text, List.of(NAMES.split(" ")));
    };
  }

  private static DeclaredType of(ColumnType type, DateText.@Nullable Order order) {
    return new DeclaredType(type, List.of(), order, REASON);
  }

  private static DeclaredType ordinal(String column, String order) {
    // A '<' that starts a level is part of it, as in "<18<18-65<>65".
    List<String> levels = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= order.length(); i++) {
      if (i == order.length() || (order.charAt(i) == '<' && !order.substring(start, i).isBlank())) {
        levels.add(order.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (levels.size() < 2 || levels.contains("") || new HashSet<>(levels).size() < levels.size()) {
      throw new OptionException(
          "An ordinal column needs each of its labels once, from lowest to highest, as in the setting `type` '"
              + column
              + "=ordinal:low<mid<high'.");
    }
    return new DeclaredType(ColumnType.ORDINAL, List.copyOf(levels), null, REASON);
  }
}
