/** Internal. Lists the files of a zip or a folder. A name in an archive is only ever text here, never a path. */
@NullMarked
package dev.grader.core.internal.files.zip;

import org.jspecify.annotations.NullMarked;
