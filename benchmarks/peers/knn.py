"""Fills the CSV named first by scikit-learn's five nearest neighbours, into the one named second."""

import sys

import pandas
import sklearn.impute

frame = pandas.read_csv(sys.argv[1])
frame[:] = sklearn.impute.KNNImputer(n_neighbors=5).fit_transform(frame)
frame.to_csv(sys.argv[2], index=False)
