/** The table, the extension points and the catalogue of providers. */
@NullMarked
package io.putback.api;

import org.jspecify.annotations.NullMarked;
