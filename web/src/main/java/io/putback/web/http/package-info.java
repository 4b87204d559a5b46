/** Requests and answers, and who may make them. */
@NullMarked
package io.putback.web.http;

import org.jspecify.annotations.NullMarked;
