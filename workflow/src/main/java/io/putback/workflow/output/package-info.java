/** What the jobs and their front ends share to write results. */
@NullMarked
package io.putback.workflow.output;

import org.jspecify.annotations.NullMarked;
