/** Excel workbooks. Only this package loads POI. */
@NullMarked
package io.putback.formats.workbook;

import org.jspecify.annotations.NullMarked;
