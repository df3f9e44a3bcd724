/**
 * What every route shares: reading bodies within limits, and answering a refusal as an RFC 9457 problem. It knows no
 * feature.
 */
@NullMarked
package dev.grader.api.infrastructure.http;

import org.jspecify.annotations.NullMarked;
