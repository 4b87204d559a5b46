package io.putback.api.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets a {@link io.putback.api.State} hold a class that is not a record: the named fields are
 * written, and this constructor takes them in that order. The names are part of the model file.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.CONSTRUCTOR)
public @interface Stored {
  String[] value();
}
