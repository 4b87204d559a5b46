/** The model file: a zip of a manifest and a state. See docs/model-file.md. */
@NullMarked
package io.putback.workflow.archive;

import org.jspecify.annotations.NullMarked;
