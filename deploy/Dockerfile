# One image for all four services. From the top folder:
#   docker build -f deploy/Dockerfile -t coursebid:0.1.0 .
FROM python:3.11-slim AS base
# Kernels for any processor of this architecture: the builder's may have features that a node lacks.
ENV PATH=/opt/coursebid/bin:$PATH \
    NUMBA_CPU_NAME=generic \
    NUMBA_CPU_FEATURES=""

FROM base AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY examples/computing.json examples/
COPY shared shared
COPY services services
COPY cli cli
COPY deploy/install.sh deploy/entrypoint.sh deploy/
RUN sh deploy/install.sh /opt/coursebid

FROM base
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /tmp coursebid
COPY --from=build /opt/coursebid /opt/coursebid
# Only /tmp has to be writable.
ENV COURSEBID_HOST=0.0.0.0 \
    COURSEBID_CACHE_DIR=/tmp/kernels \
    PYTHONDONTWRITEBYTECODE=1
USER 10001:10001
WORKDIR /tmp
EXPOSE 8000
ENTRYPOINT ["/opt/coursebid/bin/entrypoint"]
CMD ["coursebid", "--help"]
