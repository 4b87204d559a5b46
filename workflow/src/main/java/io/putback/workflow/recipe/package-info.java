/** Every setting of a job, as data. */
@NullMarked
package io.putback.workflow.recipe;

import org.jspecify.annotations.NullMarked;
