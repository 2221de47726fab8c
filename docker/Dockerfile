# From the root of the repository: docker build -f docker/Dockerfile -t seamend .
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /app
COPY . .
RUN npm run build
# Only what runs is kept, at the versions of the lockfile.
RUN rm -rf node_modules dist/types \
  && npm run -s pnpm -- install --frozen-lockfile --prod --filter seamend

FROM ${NODE_IMAGE}
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
COPY --from=build /app/package.json /app/LICENSE ./
RUN ln -s /app/dist/cli.js /usr/local/bin/seamend \
  && install -d -o 1000 -g 1000 /data
ENV NODE_ENV=production SEAMEND_DATA_DIR=/data
# The base image's user "node", by number so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["seamend"]
CMD ["serve", "--host", "0.0.0.0"]
