package io.putback.methods.auto;

import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.List;

/**
 * The members' answers to one fold's questions.
 *
 * @param filledTraining the fold's training rows, as its own members fill them
 */
record FoldPredictions(Fold fold, List<MemberFills> guesses, Table filledTraining) {}
