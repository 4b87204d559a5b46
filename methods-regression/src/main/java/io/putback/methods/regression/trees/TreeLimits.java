package io.putback.methods.regression.trees;

/**
 * How a tree grows.
 *
 * @param bestCuts whether each candidate column is cut at its best point, or at a random one
 * @param candidates the columns tried at a node
 * @param smallestSplit the fewest rows in a node that is split
 * @param smallestLeaf the fewest rows in a leaf
 * @param depth the most splits above a leaf
 * @param members whether a number's leaf lists its rows, or holds just their mean
 */
record TreeLimits(
    boolean bestCuts,
    int candidates,
    int smallestSplit,
    int smallestLeaf,
    int depth,
    boolean members) {}
