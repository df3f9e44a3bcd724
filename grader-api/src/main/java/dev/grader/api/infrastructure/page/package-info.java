/**
 * Serves the web pages. They are one document and plain scripts that use the REST API as any client does, so nothing
 * here holds data or decides who may see it.
 */
@NullMarked
package dev.grader.api.infrastructure.page;

import org.jspecify.annotations.NullMarked;
