package dev.grader.api.course.member;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.grader.api.auth.access.Role;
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
        Map<String, List<String>> ids) {
    @JsonIgnore
    public boolean isFromLms() {
        return has(ExternalId.Kind.LTI);
    }

    public boolean has(ExternalId.Kind kind) {
        return ids.containsKey(kind.label());
    }
}
