/**
 * Serves the web pages: one HTML document and plain scripts. They call the REST API like any other client, so nothing
 * here holds data or decides who may see it.
 */
@NullMarked
package dev.grader.api.infrastructure.page;

import org.jspecify.annotations.NullMarked;
