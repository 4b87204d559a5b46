package io.putback.rules;

import java.util.Set;

/**
 * What the rest of a pipeline needs of some columns.
 *
 * @param reserved those that the method must see as they are, such as a column of groups
 * @param roles the time and the unit, which are reserved too
 * @param rowsAlone whether a row's fills depend on that row alone
 */
public record ColumnUses(Set<String> reserved, Set<String> roles, boolean rowsAlone) {}
