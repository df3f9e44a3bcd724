package dev.grader.api.lti.sync;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.grader.api.lti.platform.LmsCourse;
import dev.grader.api.lti.platform.LmsException;
import dev.grader.api.lti.platform.LmsServiceClient;
import dev.grader.api.lti.platform.LmsUrlPolicy;
import dev.grader.api.lti.platform.LtiClaims;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/**
 * Finds a link's column (an AGS "line item") in the LMS's gradebook. It creates one only if there is none and an
 * instructor has asked for it.
 */
@Component
final class LineItems {
    private static final String CONTAINER = "application/vnd.ims.lis.v2.lineitemcontainer+json";
    private static final String ITEM = "application/vnd.ims.lis.v2.lineitem+json";

    /** Caches the links that have no column, so that the LMS is not asked again for each student. */
    private final Cache<Long, Boolean> linksWithoutColumn =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(5)).build();

    private final ResourceLinks links;
    private final LmsServiceClient services;

    LineItems(ResourceLinks links, LmsServiceClient services) {
        this.links = links;
        this.services = services;
    }

    /** Returns the URL of a column's {@code scores} or {@code results}, which is appended to the path. The query is kept. */
    static String serviceUrl(String lineItem, String service) {
        int query = lineItem.contains("?") ? lineItem.indexOf('?') : lineItem.length();
        return lineItem.substring(0, query).replaceFirst("/$", "") + "/" + service + lineItem.substring(query);
    }

    /**
     * After a 404 for a score, retires the link if the LMS's list of columns shows that its column is deleted. The 404
     * alone does not show that: it may be about the student, or come from a proxy while the LMS is down.
     *
     * @return whether it retired the link
     */
    boolean retireIfDeleted(LmsCourse lmsCourse, ResourceLinks.ResourceLink link) {
        String all = lmsCourse.lineItems();
        if (all == null || link.lineItem() == null) {
            return false;
        }
        Map<String, String> linkOfColumn = new LinkedHashMap<>();
        try {
            services.forEachPage(lmsCourse, LtiClaims.LINE_ITEM_SCOPE, all, CONTAINER, page -> {
                if (!page.isArray()) {
                    throw new LmsException("The LMS's answer is no list of columns.", LmsException.NO_RESPONSE);
                }
                page.forEach(item -> LtiClaims.text(item, "id")
                        .ifPresent(id ->
                                linkOfColumn.put(id, item.path("resourceLinkId").asString(""))));
            });
        } catch (LmsException cannotTell) {
            return false;
        }
        if (linkOfColumn.containsKey(link.lineItem())) {
            return false;
        }
        Optional<String> replacement = linkOfColumn.keySet().stream()
                .filter(column -> link.linkId().equals(linkOfColumn.get(column)))
                .findFirst();
        replacement.ifPresentOrElse(column -> links.setColumn(link.id(), column), () -> links.retire(link));
        return replacement.isEmpty();
    }

    Optional<String> of(LmsCourse lmsCourse, ResourceLinks.ResourceLink link, BigDecimal maxPoints) {
        String all = lmsCourse.lineItems();
        if (link.lineItem() != null
                || all == null
                || (!link.makeColumn() && linksWithoutColumn.getIfPresent(link.id()) != null)) {
            return Optional.ofNullable(link.lineItem());
        }
        List<String> found = new ArrayList<>();
        String filtered = LmsUrlPolicy.withQuery(all, Map.of("resource_link_id", link.linkId()));
        // Filter again here, since some LMSs ignore the parameter.
        services.forEachPage(lmsCourse, LtiClaims.LINE_ITEM_SCOPE, filtered, CONTAINER, page -> {
            for (JsonNode item : page) {
                if (link.linkId().equals(item.path("resourceLinkId").asString(""))) {
                    LtiClaims.text(item, "id").ifPresent(found::add);
                }
            }
        });
        if (found.isEmpty() && link.makeColumn()) {
            Map<String, Object> item = Map.of(
                    "scoreMaximum",
                    lmsCourse.product().columnMaximum(maxPoints),
                    "label",
                    link.title(),
                    "resourceLinkId",
                    link.linkId());
            JsonNode created = services.call(lmsCourse, LtiClaims.LINE_ITEM_SCOPE, all, ITEM, item)
                    .json();
            LtiClaims.text(created, "id").ifPresent(found::add);
        }
        if (found.isEmpty()) {
            linksWithoutColumn.put(link.id(), true);
            return Optional.empty();
        }
        links.setColumn(link.id(), found.get(0));
        return Optional.of(found.get(0));
    }
}
