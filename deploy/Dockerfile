# In the unpacked package: docker build -f deploy/Dockerfile -t sluice .
# The base needs Java 17 or later, glibc and bash.
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}

RUN useradd --uid 10001 --user-group --home-dir /data --create-home sluice
COPY lib /opt/sluice/lib
COPY bin /opt/sluice/bin
COPY plugins /opt/sluice/plugins
COPY sluice.jar /opt/sluice/
RUN ln -s /opt/sluice/bin/sluice /usr/local/bin/sluice

ENV SLUICE_DATA_DIR=/data SLUICE_HOST=0.0.0.0 SLUICE_HEALTH_PORT=8080 JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080

# A gateway that serves HTTPS itself needs another check.
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -1 <&3 | grep -q ' 200'"]

ENTRYPOINT ["sluice"]
CMD ["serve"]
