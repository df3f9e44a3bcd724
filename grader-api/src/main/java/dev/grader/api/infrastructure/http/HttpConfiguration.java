package dev.grader.api.infrastructure.http;

import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Registers every {@link RouteParameter} bean with Spring MVC. */
@Configuration(proxyBeanMethods = false)
record HttpConfiguration(List<RouteParameter<?>> parameters) implements WebMvcConfigurer {

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.addAll(parameters);
    }
}
