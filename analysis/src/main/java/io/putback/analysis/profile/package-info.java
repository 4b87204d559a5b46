/** What a table holds, and where its holes are. */
@NullMarked
package io.putback.analysis.profile;

import org.jspecify.annotations.NullMarked;
