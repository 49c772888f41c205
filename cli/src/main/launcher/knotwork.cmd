@echo off
rem Runs Knotwork on Windows, from any folder.
rem KNOTWORK_JAVA_OPTS adds options for Java, such as -Xmx16g.
setlocal
set "KNOTWORK_JAVA=java.exe"
if defined JAVA_HOME set "KNOTWORK_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem A Java before 17 does not know this module.
"%KNOTWORK_JAVA%" --describe-module jdk.incubator.vector >nul 2>&1 <nul
if errorlevel 1 goto nojava

"%KNOTWORK_JAVA%" "@%~dp0java.options" %KNOTWORK_JAVA_OPTS% -jar "%~dp0knotwork.jar" %*
exit /b %errorlevel%

:nojava
echo error: "%KNOTWORK_JAVA%" is missing or is not Java 17 or later. Install that, or set JAVA_HOME to it. 1>&2
exit /b 3
