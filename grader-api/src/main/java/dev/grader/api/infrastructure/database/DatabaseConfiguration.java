package dev.grader.api.infrastructure.database;

import java.nio.file.Path;
import java.sql.SQLException;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    /** The connection pool depends on this bean, so Spring closes the pool before it stops the server. */
    @Bean
    @Conditional(NoServerConfigured.class)
    EmbeddedDatabase embeddedDatabase(Environment settings) {
        return EmbeddedDatabase.start(Path.of(settings.getRequiredProperty("grader.data")));
    }

    /** A migration may take far longer than a request, so it gets a connection that is not from the pool. */
    @Bean
    FlywayConfigurationCustomizer migrationConnection(JdbcConnectionDetails database) throws SQLException {
        var address = new DatabaseAddress(database.getJdbcUrl(), database.getUsername(), database.getPassword());
        if (!(database instanceof EmbeddedDatabase)) {
            DatabaseRequirements.check(address);
        }
        return flyway -> flyway.dataSource(address.forLongWork());
    }

    static final class NoServerConfigured implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            String url = context.getEnvironment().getProperty("spring.datasource.url");
            // An empty URL fails too: a mistake in a deployment must not silently start an empty database.
            if (url != null && !url.startsWith("jdbc:postgresql:")) {
                throw new IllegalArgumentException("SPRING_DATASOURCE_URL must have the form"
                        + " jdbc:postgresql://HOST:PORT/DATABASE, or be unset for the embedded database");
            }
            return url == null;
        }
    }
}
