FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
ARG SOURCE AUTHORS REVISION
LABEL org.opencontainers.image.source=$SOURCE \
	org.opencontainers.image.title="Tagwright" \
	org.opencontainers.image.description="A console for keeping a shared tag vocabulary clean" \
	org.opencontainers.image.authors=$AUTHORS \
	org.opencontainers.image.revision=$REVISION
WORKDIR /app
# Owned by the user, who makes the embedded PostgreSQL's library links at the first start.
COPY --from=build --chown=node:node /app/node_modules node_modules
COPY --from=build /app/package.json ./
COPY --from=build /app/build build
RUN install -d -o node -g node /data
USER node
ENV NODE_ENV=production HOST=0.0.0.0 DATA_DIR=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["node", "build/cli.js"]
