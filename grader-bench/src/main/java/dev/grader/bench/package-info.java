/** The benchmarks: JMH for warm code, and {@link dev.grader.bench.CommandBenchmark} for whole processes. */
@NullMarked
package dev.grader.bench;

import org.jspecify.annotations.NullMarked;
