package io.putback.api;

/**
 * Known cells, deleted and then filled by a fit that never saw them.
 *
 * @param truth rows of the training table; one may stand several times, to be asked different
 *     cells, and one may be asked nothing
 * @param asked the cells to score
 * @param queries those rows as the method got them, without the asked cells and perhaps others
 * @param fills the method's fills of the queries
 */
public record PutBack(Table truth, Cells asked, Table queries, Fills fills) {}
