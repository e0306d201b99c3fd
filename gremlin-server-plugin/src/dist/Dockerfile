# Build in the unpacked package: docker build -t stride .
FROM eclipse-temurin:17-jre

COPY bin/stride /opt/stride/bin/
COPY lib /opt/stride/lib
RUN useradd --system --uid 8182 --home-dir /data stride && install -d -o stride -m 700 /data

ENV PATH=/opt/stride/bin:$PATH STRIDE_JAVA_OPTS=-XX:MaxRAMPercentage=60
USER 8182
VOLUME /data
EXPOSE 8182
ENTRYPOINT ["stride"]
CMD ["serve", "/data/db", "--host", "0.0.0.0"]
