package io.putback.methods.auto;

import io.putback.kernels.folds.Fold;
import java.util.List;

/** The members' answers to one fold's questions. */
record FoldPredictions(Fold fold, List<MemberFills> guesses) {}
