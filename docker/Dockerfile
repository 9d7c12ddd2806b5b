# Flink with the job jar. From the root of a checkout or of the archive:
# docker build -f docker/Dockerfile -t weir:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /weir
COPY . .
RUN if [ -f pom.xml ]; then \
      mvn -B -q -Dmaven.test.skip=true package \
      && mkdir /unpacked \
      && tar -xzf target/weir-*.tar.gz -C /unpacked --strip-components=1; \
    else cp -R . /unpacked; fi

# The weir command, for the dashboard. Build it with --target commands.
FROM eclipse-temurin:17-jre AS commands
COPY --from=build /unpacked /opt/weir
USER 9999:9999
ENTRYPOINT ["/opt/weir/bin/weir"]

FROM flink:2.2.1-java17
# A new volume takes its owner from the image, which runs as flink, uid 9999.
USER root
RUN install -d -o 9999 -g 9999 /var/lib/weir
USER 9999:9999
COPY --chown=9999:9999 docker/config.yaml /opt/flink/conf/config.yaml
COPY jobs/weir.properties /opt/weir/weir.properties
COPY --from=build /unpacked/weir-job.jar /opt/weir/weir-job.jar
