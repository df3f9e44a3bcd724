package dev.grader.api.lti.platform;

import dev.grader.api.access.Role;
import dev.grader.api.http.Texts;
import dev.grader.api.member.OutsideId;
import dev.grader.api.roster.Arrivals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a person as a launch or a roster service describes them. */
public final class People {
    private People() {}

    /** A variable that the LMS has left unfilled, such as {@code $Canvas.user.id}, is no id. */
    public static Arrivals.Arrival of(
            Platform platform,
            String subject,
            Role role,
            JsonNode person,
            @Nullable String studentNumber,
            @Nullable String canvasId) {
        List<OutsideId> ids = new ArrayList<>();
        if (studentNumber != null && !studentNumber.startsWith("$")) {
            ids.add(new OutsideId(OutsideId.Kind.SIS, studentNumber));
        }
        if (canvasId != null && canvasId.matches("[0-9]+")) {
            ids.add(new OutsideId(OutsideId.Kind.CANVAS, canvasId));
        }
        String parts = Stream.of("given_name", "family_name")
                .flatMap(part -> Claims.text(person, part).stream())
                .collect(Collectors.joining(" "));
        Optional<String> name =
                Claims.text(person, "name").or(() -> Optional.of(parts).filter(joined -> !joined.isEmpty()));
        return new Arrivals.Arrival(
                platform.user(subject), role, brief(name), brief(Claims.text(person, "email")), ids);
    }

    private static @Nullable String brief(Optional<String> text) {
        return text.map(whole -> Texts.shortened(whole, 200)).orElse(null);
    }
}
