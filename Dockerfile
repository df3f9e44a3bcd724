FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -pl grader-cli -am package

FROM eclipse-temurin:17-jre AS service
# The health check needs curl.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --uid 10001 grader \
    && install -d -o grader /data
COPY --from=build /source/grader-cli/src/main/dist/bin/grader /opt/grader/bin/
COPY --from=build /source/grader-cli/target/lib /opt/grader/lib
COPY --from=build /source/grader-cli/target/grader-cli.jar /opt/grader/lib/
USER grader
# Holds the embedded database, when SPRING_DATASOURCE_URL names no other.
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/actuator/health/readiness"]
ENV GRADER_HEAP_PERCENT=60
ENTRYPOINT ["/opt/grader/bin/grader"]
CMD ["serve", "--host", "0.0.0.0", "--data", "/data"]

# For courses that run students' programs: docker build --target run-mode .
# The sandbox sees only /usr, so students get the distribution's JDK and not the one that runs the grader.
FROM service AS run-mode
USER root
RUN apt-get update \
    && apt-get install --yes --no-install-recommends bubblewrap util-linux \
        bison default-jdk-headless flex g++ gcc ghc libc6-dev make nodejs ocaml python3 racket \
    && rm -rf /var/lib/apt/lists/*
USER grader

# The last stage is the default.
FROM service
