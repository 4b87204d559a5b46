/** The work as the page shows it: JSON, charts and files to take away. */
@NullMarked
package io.putback.web.view;

import org.jspecify.annotations.NullMarked;
