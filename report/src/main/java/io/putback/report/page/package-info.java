/** The parts of a page, from escaping templates. */
@NullMarked
package io.putback.report.page;

import org.jspecify.annotations.NullMarked;
