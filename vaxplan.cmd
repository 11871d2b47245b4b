@echo off
rem Builds the command-line tool if it is stale, then runs it. Works from any folder.
setlocal DisableDelayedExpansion
set DOTNET_CLI_TELEMETRY_OPTOUT=1
set DOTNET_NOLOGO=1
set "VAXPLAN_ROOT=%~dp0"
set "VAXPLAN_LOG=%TEMP%\vaxplan-build-%RANDOM%%RANDOM%.log"
set "VAXPLAN_TOOL=%VAXPLAN_ROOT%artifacts\bin\Cli\release\VaxPlan.Cli.dll"

call dotnet --list-sdks >nul 2>nul
if errorlevel 1 goto no_dotnet
if not exist "%VAXPLAN_TOOL%" echo Building VaxPlan, which takes a minute the first time...>&2

rem From the checkout, whose global.json picks the SDK. The build must not read the input or write among the results.
pushd "%VAXPLAN_ROOT%"
call dotnet build tools\Cli --configuration Release -nodeReuse:false --verbosity quiet <nul >"%VAXPLAN_LOG%" 2>&1
set VAXPLAN_BUILT=%errorlevel%
popd
if not "%VAXPLAN_BUILT%"=="0" goto not_built
del "%VAXPLAN_LOG%"

dotnet "%VAXPLAN_TOOL%" %*
exit /b %errorlevel%

:no_dotnet
echo VaxPlan needs the .NET 10 SDK, and dotnet is not on the PATH. Install it and try again.>&2
exit /b 1

:not_built
type "%VAXPLAN_LOG%" >&2
del "%VAXPLAN_LOG%"
echo VaxPlan could not be built. It needs the .NET 10 SDK, and cannot be rebuilt while it is running.>&2
exit /b 1
