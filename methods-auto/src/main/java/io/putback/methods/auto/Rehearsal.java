package io.putback.methods.auto;

import io.putback.evaluation.estimate.Fold;
import java.util.List;

/** The members' answers to one fold's questions. */
record Rehearsal(Fold fold, List<Opinion> opinions) {}
