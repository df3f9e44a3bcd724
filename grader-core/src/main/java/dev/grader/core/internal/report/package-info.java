/**
 * Internal. The one model of a finding and of a result, what each feedback level shows of them, and their JSON and text
 * forms. It uses only {@code text} and the public base types.
 */
@NullMarked
package dev.grader.core.internal.report;

import org.jspecify.annotations.NullMarked;
