# Build from the repository's root, with --target api, stockpile-worker or allocation-worker.
# The arguments may name other images with the .NET 10 SDK and the ASP.NET Core runtime; see docs/operations.md.
ARG SDK_IMAGE=ubuntu-sdk
ARG RUNTIME_IMAGE=ubuntu-runtime

FROM ubuntu:24.04 AS ubuntu-runtime
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates libgssapi-krb5-2 aspnetcore-runtime-10.0 \
  && rm -rf /var/lib/apt/lists/*
# As in Microsoft's images. A user with no entry would run in root's group, with no home.
RUN groupadd --gid 1654 app && useradd --uid 1654 --gid app --create-home app

FROM ubuntu-runtime AS ubuntu-sdk
RUN apt-get update && apt-get install --yes --no-install-recommends dotnet-sdk-10.0

FROM ${SDK_IMAGE} AS build
# Another SDK than ours may warn of other things, which must not stop the build.
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 RunAnalyzers=false
WORKDIR /src
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY shared shared
COPY services services
# The API embeds the examples for its web pages.
COPY examples examples
RUN dotnet publish services/ScenarioApi --configuration Release -p:TreatWarningsAsErrors=false --output /out/api
RUN dotnet publish services/StockpileWorker --configuration Release -p:TreatWarningsAsErrors=false --output /out/stockpile-worker
RUN dotnet publish services/AllocationWorker --configuration Release -p:TreatWarningsAsErrors=false --output /out/allocation-worker
RUN mkdir /out/state

FROM ${RUNTIME_IMAGE} AS service
WORKDIR /app
COPY LICENSE THIRD-PARTY-NOTICES.md ./
# Any port setting of the base image is cleared, or every start would warn that it is overridden.
ENV ASPNETCORE_URLS=http://+:8080 ASPNETCORE_HTTP_PORTS=
EXPOSE 8080
# The unprivileged user of Microsoft's images, by number so that Kubernetes can tell that it is not root.
USER 1654

FROM service AS stockpile-worker
COPY --from=build /out/stockpile-worker ./
ENTRYPOINT ["dotnet", "VaxPlan.StockpileWorker.dll"]

FROM service AS allocation-worker
COPY --from=build /out/allocation-worker ./
ENTRYPOINT ["dotnet", "VaxPlan.AllocationWorker.dll"]

FROM service AS api
COPY --from=build /out/api ./
# A new volume takes its owner from the folder that it is mounted on.
COPY --from=build --chown=1654 /out/state /var/lib/vaxplan
ENTRYPOINT ["dotnet", "VaxPlan.ScenarioApi.dll"]
