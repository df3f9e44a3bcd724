package dev.grader.api.records.roster;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.member.Member;
import dev.grader.api.course.member.UnmatchedPeople;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}")
record LinkRoutes(AccessControl access, AddressLinker addresses, PersonLinker linker, UnmatchedPeople unmatched) {
    /** Names the member to link a person to, or to merge another member into. */
    record TargetMember(@NotNull @Text String user) {}

    @GetMapping("/unlinked")
    Page<UnmatchedPeople.Person> list(
            CourseAccess courseAccess, @RequestParam @Nullable String after, HttpServletRequest request) {
        courseAccess.require(Permission.SEE_ROSTER);
        return Page.of(
                request,
                limit -> unmatched.waiting(courseAccess.course(), Identifier.after(after), limit),
                UnmatchedPeople.Person::id);
    }

    @PostMapping("/unlinked/{person}/link")
    Member link(CourseAccess courseAccess, @PathVariable String person, Body<TargetMember> body) {
        courseAccess.require(Permission.ENROL);
        UUID id = linker.requireUnlinked(courseAccess, person).id();
        String user =
                access.requireNamedMember(courseAccess, "user", body.read().user());
        return linker.link(courseAccess, id, user);
    }

    @GetMapping("/address-matches")
    Page<AddressLinker.Pair> addressMatches(CourseAccess courseAccess) {
        return Page.single(
                addresses.pairs(courseAccess.require(Permission.SEE_ROSTER).course()));
    }

    @PostMapping("/address-matches/link")
    AddressLinker.LinkResult linkAddressMatches(CourseAccess courseAccess) {
        return addresses.linkAll(courseAccess.require(Permission.ENROL));
    }

    @DeleteMapping("/unlinked/{person}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void dismiss(CourseAccess courseAccess, @PathVariable String person) {
        unmatched.remove(linker.requireUnlinked(courseAccess.require(Permission.ENROL), person)
                .id());
    }

    @PostMapping("/members/{user}/merge")
    Member merge(CourseAccess courseAccess, @PathVariable String user, Body<TargetMember> body) {
        courseAccess.require(Permission.ENROL);
        access.requireMember(courseAccess, user);
        String into =
                access.requireNamedMember(courseAccess, "user", body.read().user());
        if (into.equals(user)) {
            throw ProblemException.unprocessable("'user' is the same member.").withField("user");
        }
        return linker.merge(courseAccess, user, into);
    }
}
