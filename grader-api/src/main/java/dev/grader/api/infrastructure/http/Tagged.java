package dev.grader.api.infrastructure.http;

import dev.grader.api.infrastructure.crypto.Secrets;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * A response that has an entity tag, which is also sent as its ETag header. A client that sends the tag back in If-Match
 * cannot overwrite a change that it has not seen; see {@link SaveOptions}.
 */
public interface Tagged {
    /** Returns the tag, in quotes as in the header, or null if the caller cannot change this thing. */
    @Nullable
    String etag();

    /** Makes a tag that changes whenever one of these values does. */
    static String of(@Nullable Object... values) {
        return '"'
                + Secrets.derive("etag", JsonMapper.shared().writeValueAsString(values))
                        .substring(0, 16)
                + '"';
    }
}
