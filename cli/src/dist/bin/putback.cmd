@echo off
rem Runs putback. PUTBACK_OPTS holds JVM options, which override those of lib\jvm.options.
setlocal DisableDelayedExpansion
set "root=%~dp0.."

set "java="
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "java=%%~$PATH:j"
if not exist "%java%" (
  echo putback: Java was not found; install Java 17 or later, and point JAVA_HOME at it. 1>&2
  exit /b 1
)

rem The JVM refuses to start with two collectors.
set "collector=-XX:+UseParallelGC"
set | findstr /r /i "^PUTBACK_OPTS= ^JDK_JAVA_OPTIONS= ^JAVA_TOOL_OPTIONS= ^_JAVA_OPTIONS=" | findstr "UseSerialGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC" >nul && set "collector="

"%java%" "@%root%\lib\jvm.options" %collector% "-Dputback.plugins=%root%\plugins" %PUTBACK_OPTS% -cp "%root%\lib\*" io.putback.cli.Main %*
exit /b %errorlevel%
