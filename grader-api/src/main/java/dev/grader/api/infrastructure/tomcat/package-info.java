/**
 * The only code that refers to Tomcat's own classes. It formats the errors that Tomcat raises by itself, which the
 * Servlet API offers no way to do. Nothing else uses this package.
 */
@NullMarked
package dev.grader.api.infrastructure.tomcat;

import org.jspecify.annotations.NullMarked;
