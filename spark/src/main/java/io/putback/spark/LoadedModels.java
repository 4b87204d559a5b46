package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.workflow.SavedModel;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The model files that an executor was sent, each opened once for all of its tasks. */
final class LoadedModels {
  private final Catalogue catalogue = Catalogue.load();
  private final Map<String, byte[]> files;
  private final Map<String, SavedModel> opened = new ConcurrentHashMap<>();

  LoadedModels(Map<String, byte[]> files) {
    this.files = files;
  }

  boolean has(String key) {
    return files.containsKey(key);
  }

  /** Empty if the key has no file, or one of no bytes. */
  Optional<SavedModel> get(String key, Context context) {
    return Optional.ofNullable(files.get(key))
        .filter(file -> file.length > 0)
        .map(file -> opened.computeIfAbsent(key, name -> open(file, context)));
  }

  SavedModel open(byte[] file, Context context) {
    return SavedModel.read(file, catalogue, context.silent());
  }
}
