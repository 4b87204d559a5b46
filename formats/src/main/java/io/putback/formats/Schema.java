package io.putback.formats;

import java.nio.charset.Charset;
import java.util.Map;

/** What a training file passes on to the files that are read like it. */
record Schema(Map<String, Spelling> spellings, boolean header, Charset charset) {}
