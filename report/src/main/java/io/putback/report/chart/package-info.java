/** Charts in inline SVG, whose text keeps its size at any width. */
@NullMarked
package io.putback.report.chart;

import org.jspecify.annotations.NullMarked;
