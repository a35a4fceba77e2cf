FROM python:3.13-slim AS build
RUN apt-get update && apt-get install --yes --no-install-recommends g++
WORKDIR /src
COPY . .
RUN python -m venv /opt/maxenum
RUN /opt/maxenum/bin/pip install --no-cache-dir --constraint constraints.txt ".[chem]"

FROM python:3.13-slim
RUN useradd --system --uid 10001 --create-home --home-dir /data maxenum
# A new volume takes the owner of the folder that it is mounted on.
RUN install --directory --owner maxenum /results
COPY --from=build /opt/maxenum /opt/maxenum
ENV PATH=/opt/maxenum/bin:$PATH MAXENUM_DATA_DIR=/data
USER 10001
WORKDIR /data
EXPOSE 8000
ENTRYPOINT ["maxenum"]
CMD ["serve", "--host", "0.0.0.0"]
