@echo off
rem Starts Tenon on Windows.
setlocal
set "TENON_JAVA=java"
if defined JAVA_HOME set "TENON_JAVA=%JAVA_HOME%\bin\java"
"%TENON_JAVA%" -XX:+UseSerialGC -Xlog:disable %TENON_JAVA_OPTS% -jar "%~dp0..\lib\tenon.jar" %*
exit /b %ERRORLEVEL%
