/**
 * What all routes share: errors as RFC 9457 problem details, pagination, rate limits, and the parsing of ids and times.
 * Uses no other package of the service.
 */
@NullMarked
package dev.grader.api.infrastructure.http;

import org.jspecify.annotations.NullMarked;
