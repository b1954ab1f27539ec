FROM python:3.11-slim AS build
RUN python -m venv /opt/stoika
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY stoika stoika
RUN /opt/stoika/bin/pip install --no-cache-dir --constraint constraints.txt ".[postgres]"

FROM python:3.11-slim
COPY --from=build /opt/stoika /opt/stoika
RUN useradd --uid 10001 --create-home stoika && install -d -o stoika -g stoika -m 700 /data
ENV PATH=/opt/stoika/bin:$PATH
ENV PYTHONUNBUFFERED=1
ENV STOIKA_DATA=/data
USER stoika
WORKDIR /data
EXPOSE 8000
CMD ["stoika", "serve", "--host", "0.0.0.0"]
