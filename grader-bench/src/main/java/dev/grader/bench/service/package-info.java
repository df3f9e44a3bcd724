/** Benchmarks of the running service, over loopback and with every commit flushed to disk. */
@NullMarked
package dev.grader.bench.service;

import org.jspecify.annotations.NullMarked;
