/** Data models: complete tables whose truth is known. */
@NullMarked
package io.putback.generators.models;

import org.jspecify.annotations.NullMarked;
