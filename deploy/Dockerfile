# Build from the repository's root, with --target api, stockpile-worker or allocation-worker.
# The arguments name the .NET 10 SDK and ASP.NET Core runtime images; see docs/operations.md.
ARG SDK_IMAGE
ARG RUNTIME_IMAGE

FROM ${SDK_IMAGE} AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1
WORKDIR /src
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY shared shared
COPY services services
# The API embeds the examples for its web pages.
COPY examples examples
RUN dotnet publish services/ScenarioApi --configuration Release --output /out/api
RUN dotnet publish services/StockpileWorker --configuration Release --output /out/stockpile-worker
RUN dotnet publish services/AllocationWorker --configuration Release --output /out/allocation-worker

FROM ${RUNTIME_IMAGE} AS service
WORKDIR /app
COPY LICENSE THIRD-PARTY-NOTICES.md ./
# The base image's own port setting is cleared, or every start would warn that it is overridden.
ENV ASPNETCORE_URLS=http://+:8080 ASPNETCORE_HTTP_PORTS=
EXPOSE 8080
# The base image's unprivileged user, by number so that Kubernetes can tell that it is not root.
USER 1654

FROM service AS stockpile-worker
COPY --from=build /out/stockpile-worker ./
ENTRYPOINT ["dotnet", "VaxPlan.StockpileWorker.dll"]

FROM service AS allocation-worker
COPY --from=build /out/allocation-worker ./
ENTRYPOINT ["dotnet", "VaxPlan.AllocationWorker.dll"]

FROM service AS api
COPY --from=build /out/api ./
ENTRYPOINT ["dotnet", "VaxPlan.ScenarioApi.dll"]
