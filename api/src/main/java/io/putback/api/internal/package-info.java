/** Shared by putback's own modules, and no part of the API: it may change in any release. */
@NullMarked
package io.putback.api.internal;

import org.jspecify.annotations.NullMarked;
