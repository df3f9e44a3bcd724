package dev.grader.api.infrastructure.body;

import dev.grader.api.infrastructure.http.RouteParameter;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/** Supplies the {@link Body} and {@link RawBody} parameters of routes. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RequestLimits.class)
class BodyConfiguration {
    /** Large bodies share 1/32 of the heap. Parsing one takes several times its size, and grading needs the rest. */
    @Bean
    BodyMemoryLimiter bodyMemoryLimiter() {
        return new BodyMemoryLimiter((int) Math.min(Runtime.getRuntime().maxMemory() / 32, Integer.MAX_VALUE));
    }

    /** Without this, a body with a million invalid entries would make a million violations. */
    @Bean
    ValidationConfigurationCustomizer stopAtFirstViolation() {
        return validation -> validation.addProperty("hibernate.validator.fail_fast", "true");
    }

    @Bean
    RouteParameter<RawBody> rawBodyParameter(BodyMemoryLimiter limiter) {
        return new RouteParameter<>(RawBody.class, (request, parameter) -> new RawBody(request, limiter));
    }

    @Bean
    RouteParameter<?> bodyParameter(BodyMemoryLimiter limiter, BodyBinder binder, RequestLimits limits) {
        return new RouteParameter<>(Body.class, (request, parameter) -> {
            Class<?> type =
                    ResolvableType.forMethodParameter(parameter).getGeneric().toClass();
            return new Body<>(new RawBody(request, limiter), type.asSubclass(Record.class), binder, limits);
        });
    }

    /** Releases a body's memory before the response is written, so that a client that reads slowly does not hold it. */
    @ControllerAdvice
    static class MemoryRelease implements ResponseBodyAdvice<Object> {
        @Override
        public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public @Nullable Object beforeBodyWrite(
                @Nullable Object body,
                MethodParameter returned,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            if (request.getAttributes().get(RawBody.MEMORY_LEASE) instanceof Runnable lease) {
                lease.run();
            }
            return body;
        }
    }
}
