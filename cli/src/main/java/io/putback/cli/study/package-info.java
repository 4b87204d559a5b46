/** The commands for studies of methods: generate, ampute and experiment. */
@NullMarked
package io.putback.cli.study;

import org.jspecify.annotations.NullMarked;
