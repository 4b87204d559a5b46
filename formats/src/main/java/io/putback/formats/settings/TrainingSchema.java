package io.putback.formats.settings;

import io.putback.formats.spelling.ColumnSpelling;
import java.nio.charset.Charset;
import java.util.Map;

/** What a training file passes on to the files that are read like it. */
public record TrainingSchema(
    Map<String, ColumnSpelling> spellings, boolean header, Charset charset) {}
