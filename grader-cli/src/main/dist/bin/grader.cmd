@echo off
rem Runs the grader from the folder above this file.
setlocal
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME where /q java.exe || goto missing
if defined JAVA_HOME if not exist "%java%" goto missing

set "options=-XX:+UseSerialGC -Xmn48m -XX:MaxRAMPercentage=75"
if "%~1"=="serve" set "options="
"%java%" %options% %GRADER_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.grader.cli.Main %*
exit /b %errorlevel%

:missing
echo grader: Java 17 or later is needed. Put it on the PATH, or set JAVA_HOME. 1>&2
exit /b 2
