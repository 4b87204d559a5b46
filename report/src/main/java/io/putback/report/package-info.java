/** Results as self-contained HTML pages. */
@NullMarked
package io.putback.report;

import org.jspecify.annotations.NullMarked;
