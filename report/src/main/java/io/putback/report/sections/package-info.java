/** The parts of the reports, which the local page shows too. */
@NullMarked
package io.putback.report.sections;

import org.jspecify.annotations.NullMarked;
