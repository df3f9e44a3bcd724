package dev.grader.api.course.member;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.grader.api.auth.access.Role;
import dev.grader.api.infrastructure.http.Tagged;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A member of a course. {@code ids} holds their external ids, by kind. */
public record Member(
        String course,
        String user,
        Role role,
        @Nullable String name,
        @Nullable String email,
        Map<String, List<String>> ids)
        implements Tagged {
    @Override
    @JsonProperty
    public String etag() {
        return Tagged.of(role, name, email, ids);
    }

    @JsonIgnore
    public boolean isFromLms() {
        return has(ExternalId.Kind.LTI);
    }

    public boolean has(ExternalId.Kind kind) {
        return ids.containsKey(kind.label());
    }
}
