/** The user's work, which the server keeps so that a reload loses none of it. */
@NullMarked
package io.putback.web.session;

import org.jspecify.annotations.NullMarked;
