package dev.grader.api.infrastructure.http;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Registers {@link SaveOptions} and every {@link RouteParameter} bean with Spring MVC. */
@Configuration(proxyBeanMethods = false)
record HttpConfiguration(List<RouteParameter<?>> parameters, TransactionTemplate transaction)
        implements WebMvcConfigurer, HandlerInterceptor {
    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.addAll(parameters);
        resolvers.add(
                new RouteParameter<>(SaveOptions.class, (request, parameter) -> new SaveOptions(request, transaction)));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    /** Refuses a dry run of a route that has none. Ignoring the parameter would make the change for real. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null
                && QueryFlag.isSet(request, SaveOptions.DRY_RUN)
                && handler instanceof HandlerMethod route
                && !List.of(route.getMethod().getParameterTypes()).contains(SaveOptions.class)) {
            throw ProblemException.badField(SaveOptions.DRY_RUN, "is not offered by this route, so nothing was done");
        }
        return true;
    }
}
