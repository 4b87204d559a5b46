/** Contract tests that every provider passes. */
@NullMarked
package io.putback.testkit;

import org.jspecify.annotations.NullMarked;
