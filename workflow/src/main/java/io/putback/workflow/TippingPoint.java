package io.putback.workflow;

import java.util.OptionalDouble;

/**
 * The smallest shifts of a column's missing values at which a term's interval reaches zero. Both
 * are 0 if it holds zero already, and one is empty if no shift that was tried gets there.
 *
 * @param down the shift below zero
 * @param up the shift above zero
 */
public record TippingPoint(String term, OptionalDouble down, OptionalDouble up) {}
