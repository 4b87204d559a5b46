/** What the user, or a training file, has settled about a file before it is read. */
@NullMarked
package io.putback.formats.settings;

import org.jspecify.annotations.NullMarked;
