package dev.tenon.tools.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes an argument in a tool's schema. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Doc {
    /** Returns a few words for the model; none if the name says it all. */
    String value() default "";

    /** Tells whether few calls need it, so that the agent's requests leave it out. It is still accepted. */
    boolean rare() default false;

    /** Returns the least value of a number. */
    int min() default Integer.MIN_VALUE;
}
