# Every native part comes prebuilt, so no stage needs a compiler or an install script.
FROM node:22-bookworm-slim AS build
WORKDIR /opt/porter
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run prepare && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
WORKDIR /opt/porter
COPY --from=build /opt/porter/node_modules node_modules
COPY --from=build /opt/porter/dist dist
COPY package.json LICENSE ./
COPY templates templates
RUN ln -s /opt/porter/dist/src/main.js /usr/local/bin/porterbot && install -d -o node -g node -m 700 /data

ENV NODE_ENV=production DATA_DIR=/data HTTP_HOST=0.0.0.0 HTTP_PORT=8080
# Docker restarts a container whatever its exit status, and Discord resets the token after 1,000 logins in a day.
ENV IDLE_WHEN_REFUSED=true
USER node
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.HTTP_PORT}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["porterbot"]
CMD ["start"]
