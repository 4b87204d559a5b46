/** The local page: its server and its routes. */
@NullMarked
package io.putback.web;

import org.jspecify.annotations.NullMarked;
