package dev.grader.api.lti.sync;

import dev.grader.api.ledger.Ledger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of the links that LMS courses have to our exercises and assignments. */
@Component
public final class ResourceLinks {
    /**
     * @param exercises the keys of the exercises whose points add up to the link's grade
     * @param retired whether the LMS has deleted its column, so that no grade is sent
     */
    record ResourceLink(
            long id,
            String course,
            String linkId,
            String title,
            LinkTarget target,
            List<Long> exercises,
            @Nullable String lineItem,
            boolean makeColumn,
            boolean retired) {}

    private static final String SELECT = """
            SELECT l.*, coalesce(e.name, a.name) AS target, ARRAY(SELECT id FROM exercise
                WHERE course_id = l.course_id AND (id = l.exercise_id OR assignment_id = l.assignment_id)) AS exercises
            FROM resource_link l LEFT JOIN exercise e ON e.id = l.exercise_id LEFT JOIN assignment a ON a.id = l.assignment_id\s""";

    private final JdbcClient jdbc;
    private final Ledger ledger;

    ResourceLinks(JdbcClient jdbc, Ledger ledger) {
        this.jdbc = jdbc;
        this.ledger = ledger;
    }

    /** Returns the primary key of the target, or empty if the course does not have it. */
    public Optional<Long> key(String course, LinkTarget target) {
        return jdbc.sql("SELECT id FROM " + target.kind() + " WHERE course_id = ? AND name = ?")
                .params(course, target.id())
                .query(Long.class)
                .optional();
    }

    /** Stores a link as a launch describes it. If anything changed, its existing grades are queued for sending. */
    public void save(
            String course, String linkId, String title, LinkTarget target, long key, @Nullable String lineItem) {
        boolean known = ofCourse(course).stream()
                .anyMatch(link -> link.linkId().equals(linkId)
                        && link.target().equals(target)
                        && link.title().equals(title)
                        && !link.retired()
                        && (lineItem == null || lineItem.equals(link.lineItem())));
        if (known) {
            return;
        }
        // Lock the course, so that no grade can change between storing the link and queueing its grades.
        ledger.withCourseLock(course, () -> {
            long id = jdbc.sql("""
                            INSERT INTO resource_link AS l (course_id, link_id, title, exercise_id, assignment_id, line_item_url)
                            VALUES (?, ?, ?, ?, ?, ?)
                            ON CONFLICT (course_id, link_id) DO UPDATE SET title = excluded.title,
                                exercise_id = excluded.exercise_id, assignment_id = excluded.assignment_id,
                                line_item_url = coalesce(excluded.line_item_url, l.line_item_url), retired = false
                            RETURNING id""")
                    .params(Arrays.asList(
                            course,
                            linkId,
                            title,
                            target.assignment() ? null : key,
                            target.assignment() ? key : null,
                            lineItem))
                    .query(Long.class)
                    .single();
            return enqueueGrades(id, null);
        });
    }

    /** Queues the link's grades even if the LMS should have them already: one student's, or everyone's if null. */
    private int enqueueGrades(long link, @Nullable String student) {
        return jdbc.sql("""
                        INSERT INTO passback AS p (link_id, student_id)
                        SELECT l.id, m.account_id FROM resource_link l JOIN member m USING (course_id)
                        WHERE l.id = ? AND m.role = 'student' AND m.account_id = coalesce(?, m.account_id)
                        ORDER BY m.account_id
                        ON CONFLICT (link_id, student_id)
                        DO UPDATE SET revision = p.revision + 1, due_at = now(), failures = 0, confirmed = NULL""").params(Arrays.asList(link, student)).update();
    }

    List<ResourceLink> ofCourse(String course) {
        return jdbc.sql(SELECT + "WHERE l.course_id = ? ORDER BY l.id")
                .param(course)
                .query(ResourceLinks::read)
                .list();
    }

    Optional<ResourceLink> find(long id) {
        return jdbc.sql(SELECT + "WHERE l.id = ?")
                .param(id)
                .query(ResourceLinks::read)
                .optional();
    }

    /**
     * Queues the grades again, and allows creating a column. The course's lock prevents a deadlock with new attempts.
     */
    int sendAgain(ResourceLink link, @Nullable String student) {
        return ledger.withCourseLock(link.course(), () -> {
            jdbc.sql("UPDATE resource_link SET make_column = true, retired = false WHERE id = ?")
                    .param(link.id())
                    .update();
            return enqueueGrades(link.id(), student);
        });
    }

    /** Stops sending the link's grades, until it is launched or its grades are sent again. */
    void retire(ResourceLink link) {
        jdbc.sql("UPDATE resource_link SET retired = true WHERE id = ? AND line_item_url = ?")
                .params(Arrays.asList(link.id(), link.lineItem()))
                .update();
    }

    /** Forgets a link and its outbox rows. Its next launch, if there is one, stores it again. */
    void remove(ResourceLink link) {
        ledger.withCourseLock(
                link.course(),
                () -> jdbc.sql("DELETE FROM resource_link WHERE id = ?")
                        .param(link.id())
                        .update());
    }

    void setColumn(long id, String lineItem) {
        jdbc.sql("UPDATE resource_link SET line_item_url = ? WHERE id = ?")
                .params(lineItem, id)
                .update();
    }

    private static ResourceLink read(ResultSet row, int number) throws SQLException {
        return new ResourceLink(
                row.getLong("id"),
                row.getString("course_id"),
                row.getString("link_id"),
                row.getString("title"),
                new LinkTarget(row.getObject("assignment_id") != null, row.getString("target")),
                List.of((Long[]) row.getArray("exercises").getArray()),
                row.getString("line_item_url"),
                row.getBoolean("make_column"),
                row.getBoolean("retired"));
    }
}
