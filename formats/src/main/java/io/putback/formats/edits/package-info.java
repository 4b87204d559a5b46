/** Writing a file back with only the edited cells changed, or afresh as CSV. */
@NullMarked
package io.putback.formats.edits;

import org.jspecify.annotations.NullMarked;
