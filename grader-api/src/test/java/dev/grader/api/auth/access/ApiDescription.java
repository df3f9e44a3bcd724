package dev.grader.api.auth.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.grader.api.Client;
import dev.grader.api.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The OpenAPI document, as the service serves it. */
record ApiDescription(JsonNode root) {
    static ApiDescription of(Client anyone) {
        return new ApiDescription(new YAMLMapper()
                .readTree(anyone.get("/api/openapi.yaml").expect(200).body()));
    }

    List<String> routes() {
        List<String> routes = new ArrayList<>();
        root.get("paths")
                .forEachEntry((path, item) -> item.propertyNames().stream()
                        .filter(method -> !method.equals("parameters"))
                        .forEach(method -> routes.add(method.toUpperCase(Locale.ROOT) + " " + path.substring(1))));
        return routes;
    }

    /** Returns the document's example body, after checking it against its schema; or "" if there is none. */
    String example(String method, String route) {
        JsonNode body = operation(method, route)
                .path("requestBody")
                .path("content")
                .valueStream()
                .findFirst()
                .orElse(root.path("none"));
        JsonNode example = body.path("example");
        if (!example.isMissingNode()) {
            assertFits(body.get("schema"), example);
        }
        return example.isObject() ? example.toString() : example.asString("");
    }

    void assertDescribes(String method, String route, Response answer) {
        JsonNode response = operation(method, route).path("responses").path(String.valueOf(answer.status()));
        assertThat(response.isObject())
                .as("%s %s may answer %d", method, route, answer.status())
                .isTrue();
        JsonNode schema = response.path("content").path("application/json").path("schema");
        if (schema.isObject()) {
            assertFits(schema, answer.json());
        }
    }

    void assertFits(JsonNode schema, JsonNode value) {
        ObjectNode whole = ((ObjectNode) schema).deepCopy().set("components", root.get("components"));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(whole)
                        .validate(value))
                .as("%s", value)
                .isEmpty();
    }

    private JsonNode operation(String method, String route) {
        return root.get("paths").required("/" + route).required(method.toLowerCase(Locale.ROOT));
    }
}
